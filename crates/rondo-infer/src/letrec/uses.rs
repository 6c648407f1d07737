//! The mode at which an expression uses each of its variables.
//!
//! The paper's judgement returns an environment for each subexpression. Since bindings are unique,
//! one table does for all: a scope is walked before the definitions that it uses.

mod classes;

use rondo_diagnostics::with_stack;
use rondo_resolve::hir::{
    BindingId, Case, Expr, ExprId, ExtensionConstructor, Function, FunctionBody, Item, ItemId,
    LetGroup, ModuleDefinition, ModuleExpr, ModuleExprId, ModulePath, ModulePathId, ModuleSource,
    OpenId, Param, Pattern, PatternId, ReferenceId, Scope,
};
use rondo_typed::{Argument, Resolution, Tag};
use rustc_hash::FxHashMap;

use super::Code;
use crate::is_closure;

/// How much of a variable's value is needed, from least to most.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Mode {
    #[default]
    Ignore,
    /// Under a function or a `lazy`.
    Delay,
    /// Stored in a block, or dropped.
    Guard,
    Return,
    Dereference,
}

impl Mode {
    /// The paper's `self[inner]`: a use at mode `inner`, in a context of this mode.
    fn around(self, inner: Mode) -> Mode {
        match (self, inner) {
            (Mode::Ignore, _) | (_, Mode::Ignore) => Mode::Ignore,
            (Mode::Delay | Mode::Dereference, _) | (Mode::Guard, Mode::Return) => self,
            (Mode::Guard | Mode::Return, _) => inner,
        }
    }
}

pub(super) struct Uses<'a> {
    code: Code<'a>,
    /// Delayed code is not walked if its uses would be allowed anyway.
    skips_delayed: bool,
    bindings: FxHashMap<BindingId, Mode>,
    /// The uses of the names that each `open` or `include` brought.
    opens: FxHashMap<OpenId, Mode>,
    /// The highest mode at which each node was walked. Walking it again at that mode adds nothing,
    /// which keeps the fixpoints of nested groups from multiplying.
    walked_exprs: FxHashMap<ExprId, Mode>,
    walked_modules: FxHashMap<ModuleExprId, Mode>,
    /// Counts the changes to `bindings`.
    changes: usize,
    /// The modules that are packed at once, and may hold a variable that has no value yet.
    pub(super) packages: Vec<ModuleExprId>,
    is_in_recursive_module: bool,
}

/// Raises an entry to `mode`, and tells whether it was lower.
fn raise(entry: &mut Mode, mode: Mode) -> bool {
    std::mem::replace(entry, mode.max(*entry)) < mode
}

impl<'a> Uses<'a> {
    /// The uses in `value`. Those at or below `allowed` may be left out.
    pub(super) fn of(code: Code<'a>, value: ExprId, allowed: Mode) -> Self {
        let mut uses = Uses::new(code, allowed);
        uses.expr(value, Mode::Return);
        uses
    }

    fn new(code: Code<'a>, allowed: Mode) -> Self {
        Uses {
            code,
            skips_delayed: allowed >= Mode::Delay,
            bindings: FxHashMap::default(),
            opens: FxHashMap::default(),
            walked_exprs: FxHashMap::default(),
            walked_modules: FxHashMap::default(),
            changes: 0,
            packages: Vec::new(),
            is_in_recursive_module: false,
        }
    }

    pub(super) fn mode_of(&self, binding: BindingId) -> Mode {
        self.bindings.get(&binding).copied().unwrap_or_default()
    }

    fn expr(&mut self, id: ExprId, mode: Mode) {
        // A function whose optional parameters are dropped is only kept, in a new closure.
        let is_wrapped = self.code.typed.dropped_optionals.contains_key(&id);
        let mode = if is_wrapped { mode.around(Mode::Guard) } else { mode };
        let is_skipped = mode == Mode::Delay && self.skips_delayed;
        if !is_skipped && raise(self.walked_exprs.entry(id).or_default(), mode) {
            with_stack(|| self.walk(id, mode));
        }
    }

    fn exprs(&mut self, ids: impl IntoIterator<Item = ExprId>, mode: Mode) {
        ids.into_iter().for_each(|id| self.expr(id, mode));
    }

    fn walk(&mut self, id: ExprId, mode: Mode) {
        let code = self.code;
        let (stored, read) = (mode.around(Mode::Guard), mode.around(Mode::Dereference));
        match &code.hir.exprs[id] {
            Expr::Missing | Expr::Literal(_) | Expr::Unreachable => {}
            Expr::Name(name) => self.name(*name, mode),
            Expr::ExtensionConstructor(name) | Expr::New(name) => self.name(*name, read),
            Expr::Object(object) => self.object(*object, mode),
            Expr::Send(inner, ..) | Expr::SetVariable(_, inner) => self.expr(*inner, read),
            Expr::Override(_, fields) => self.exprs(fields.iter().map(|it| it.2), read),
            Expr::Constraint(inner, _) | Expr::Coerce { expr: inner, .. } => {
                self.expr(*inner, mode)
            }
            Expr::Let(group, body) => {
                self.expr(*body, mode);
                self.group(group, mode);
            }
            Expr::LetItem(item, body) => {
                self.expr(*body, mode);
                self.item(*item, mode);
            }
            Expr::LetOperator(binder) => {
                self.expr(binder.body, read);
                for &(operator, pattern, operand) in &binder.operands {
                    self.pattern(pattern, read);
                    self.name(operator, read);
                    self.expr(operand, read);
                }
            }
            expr @ Expr::Function(function) => self
                .function(function, if is_closure(expr) { mode.around(Mode::Delay) } else { mode }),
            Expr::Apply(function, arguments) => {
                let (function, arguments) = code.typed.call(id, *function, arguments);
                let arguments = arguments.iter().map(|&(_, argument)| argument);
                match code.first_omitted(id) {
                    Some(omitted) => self.partial_application(id, function, omitted, mode),
                    None if code.is_ref(function) => self.exprs(arguments, stored),
                    None => self.exprs(arguments.chain([function]), read),
                }
            }
            Expr::Match(scrutinee, cases) => {
                let needed = self.cases(cases, mode);
                self.expr(*scrutinee, needed);
            }
            Expr::Try(body, cases) | Expr::Handle(body, cases) => {
                self.cases(cases, mode);
                self.expr(*body, mode);
            }
            Expr::Tuple(parts) => self.exprs(parts.iter().copied(), stored),
            Expr::Tag(_, argument) => self.exprs(*argument, stored),
            Expr::Construct(name, argument) => {
                self.extension(*name, read);
                let is_unboxed = code.is_unboxed_constructor(*name);
                self.exprs(*argument, if is_unboxed { mode } else { stored });
            }
            Expr::Record { base, fields } => {
                let is_unboxed = fields.iter().any(|&(field, _)| code.is_unboxed_field(field));
                let is_flat = code.typed.float_records.contains(&id);
                let field_mode = if is_flat { read } else { stored };
                self.exprs(
                    fields.iter().map(|it| it.1),
                    if is_unboxed { mode } else { field_mode },
                );
                self.exprs(*base, read);
            }
            // An array of floats holds them unboxed, and a look at an element tells if it is one.
            Expr::Array(elements) => {
                let is_boxed = code.typed.value_arrays.contains(&id);
                self.exprs(elements.iter().copied(), if is_boxed { stored } else { read });
            }
            Expr::Field(inner, _) | Expr::Assert(inner) => self.expr(*inner, read),
            Expr::SetField(record, _, value) => self.exprs([*record, *value], read),
            Expr::If(condition, yes, no) => {
                self.expr(*condition, read);
                self.exprs(no.iter().copied().chain([*yes]), mode);
            }
            Expr::Sequence(steps) => {
                self.exprs(steps.iter().rev().skip(1).copied(), stored);
                self.exprs(steps.last().copied(), mode);
            }
            Expr::While(condition, body) => {
                self.expr(*condition, read);
                self.expr(*body, stored);
            }
            Expr::For { from, to, body, .. } => {
                self.exprs([*from, *to], read);
                self.expr(*body, stored);
            }
            // The suspension of a variable may be the variable's own value.
            Expr::Lazy(body) => match code.hir.exprs[code.bare(*body)] {
                Expr::Name(_) => self.expr(*body, mode),
                _ => self.expr(*body, mode.around(Mode::Delay)),
            },
            Expr::Pack(module) => {
                self.packages.extend(matches!(mode, Mode::Guard | Mode::Return).then_some(*module));
                self.module(*module, mode);
            }
        }
    }

    fn function(&mut self, function: &Function, mode: Mode) {
        match &function.body {
            FunctionBody::Expr(body) => self.expr(*body, mode),
            FunctionBody::Cases(cases) => _ = self.cases(cases, mode),
        }
        for param in &function.params {
            if let Param::Value { default, pattern, .. } = *param {
                self.exprs(default, mode);
                self.pattern(pattern, mode);
            }
        }
    }

    /// The function is applied at once to the arguments before the `omitted` one. The rest are
    /// kept in a closure.
    fn partial_application(&mut self, id: ExprId, function: ExprId, omitted: usize, mode: Mode) {
        let (stored, read) = (mode.around(Mode::Guard), mode.around(Mode::Dereference));
        self.expr(function, if omitted == 0 { stored } else { read });
        for (position, argument) in self.code.typed.applications[&id].iter().enumerate() {
            if let Argument::Given(argument) | Argument::Wrapped(argument) = *argument {
                self.expr(argument, if position < omitted { read } else { stored });
            }
        }
    }

    /// Walks the cases, and gives the mode at which they use the value that they match.
    fn cases(&mut self, cases: &[Case], mode: Mode) -> Mode {
        let case = |case: &Case| {
            self.expr(case.body, mode);
            self.exprs(case.guard, mode.around(Mode::Dereference));
            self.pattern(case.pattern, mode)
        };
        cases.iter().map(case).max().unwrap_or_default()
    }

    /// The mode at which a pattern, and then its scope, use the value that it matches.
    fn pattern(&mut self, id: PatternId, mode: Mode) -> Mode {
        let read = mode.around(Mode::Dereference);
        with_stack(|| match &self.code.hir.patterns[id] {
            Pattern::Missing | Pattern::Any => mode.around(Mode::Guard),
            Pattern::Var(binding) | Pattern::Unpack(binding) => self.bound(*binding, mode),
            Pattern::Alias(inner, binding) => {
                self.pattern(*inner, mode).max(self.bound(*binding, mode))
            }
            Pattern::Constraint(inner, _) => self.pattern(*inner, mode),
            Pattern::Open(open, inner) => {
                let needed = self.pattern(*inner, mode);
                self.item(*open, mode);
                needed
            }
            Pattern::Exception(inner) => {
                self.pattern(*inner, mode);
                mode.around(Mode::Guard)
            }
            Pattern::Or(choices) => self.patterns(choices.iter().copied(), mode),
            Pattern::Literal(_) | Pattern::Interval(..) | Pattern::Tags(_) => read,
            Pattern::Construct { constructor, argument, .. } => {
                self.extension(*constructor, read);
                self.patterns(*argument, mode).max(read)
            }
            Pattern::Tag(_, argument) => self.patterns(*argument, mode).max(read),
            Pattern::Lazy(inner) => self.pattern(*inner, mode).max(read),
            Pattern::Tuple(parts) | Pattern::Array(parts) => {
                self.patterns(parts.iter().copied(), mode).max(read)
            }
            Pattern::Record(fields) => self.patterns(fields.iter().map(|it| it.1), mode).max(read),
        })
    }

    fn patterns(&mut self, ids: impl IntoIterator<Item = PatternId>, mode: Mode) -> Mode {
        ids.into_iter().map(|id| self.pattern(id, mode)).max().unwrap_or_default()
    }

    /// The mode of what a variable is bound to, which is computed even if it is never used.
    fn bound(&self, binding: BindingId, mode: Mode) -> Mode {
        mode.around(self.mode_of(binding).max(Mode::Guard))
    }

    fn group(&mut self, group: &LetGroup, mode: Mode) {
        self.settle(group.is_recursive, |uses| {
            for definition in &group.definitions {
                let needed = uses.pattern(definition.pattern, mode);
                uses.expr(definition.value, needed);
            }
        });
    }

    /// Walks some definitions; if they use one another, until their modes stop rising.
    fn settle(&mut self, is_recursive: bool, mut walk: impl FnMut(&mut Self)) {
        loop {
            let before = self.changes;
            walk(self);
            if !is_recursive || self.changes == before {
                return;
            }
        }
    }

    fn settle_modules(&mut self, walk: impl FnMut(&mut Self)) {
        let outer = std::mem::replace(&mut self.is_in_recursive_module, true);
        self.settle(true, walk);
        self.is_in_recursive_module = outer;
    }

    fn name(&mut self, name: ReferenceId, mode: Mode) {
        let code = self.code;
        match (code.hir.references[name].scope, code.typed.resolutions.get(name)) {
            (Scope::Module(path), _) => self.path(path, mode.around(Mode::Dereference)),
            (_, Some(&Resolution::Binding(binding))) => {
                self.changes += usize::from(raise(self.bindings.entry(binding).or_default(), mode));
            }
            (_, Some(&Resolution::Opened(open))) => {
                raise(self.opens.entry(open).or_default(), mode);
            }
            _ => {}
        }
    }

    /// An extension constructor is a value, to be found in its module.
    fn extension(&mut self, constructor: ReferenceId, mode: Mode) {
        if self.code.typed.constructors.get(constructor).is_some_and(|it| it.tag == Tag::Extension)
        {
            self.name(constructor, mode);
        }
    }

    fn path(&mut self, path: ModulePathId, mode: Mode) {
        // An application in a path only names types.
        if let ModulePath::Name(name) = self.code.hir.module_paths[path] {
            with_stack(|| self.name(name, mode));
        }
    }

    fn module(&mut self, id: ModuleExprId, mode: Mode) {
        if !raise(self.walked_modules.entry(id).or_default(), mode) {
            return;
        }
        // A recursive module looks into the modules that it is made of.
        let named = if self.is_in_recursive_module { mode.around(Mode::Dereference) } else { mode };
        with_stack(|| match &self.code.hir.module_exprs[id] {
            ModuleExpr::Missing => {}
            ModuleExpr::Path(path) => self.path(*path, named),
            ModuleExpr::Structure(block) => {
                block.items.iter().rev().for_each(|&item| self.item(item, mode));
            }
            ModuleExpr::Functor { body, .. } => self.module(*body, mode.around(Mode::Delay)),
            ModuleExpr::Apply { functor, argument } => {
                for &module in argument.iter().chain([functor]) {
                    self.module(module, mode.around(Mode::Dereference));
                }
            }
            ModuleExpr::Ascribe { module, .. } => self.module(*module, mode),
            ModuleExpr::Unpack(value) => self.expr(*value, named),
            ModuleExpr::Recursive { binding, body, .. } => {
                self.settle_modules(|uses| {
                    uses.module(*body, uses.bound(*binding, mode).max(mode))
                });
            }
        });
    }

    fn item(&mut self, id: ItemId, mode: Mode) {
        match &self.code.hir.items[id] {
            Item::Eval(value) => self.expr(*value, mode.around(Mode::Guard)),
            Item::Let(group) => self.group(group, mode),
            Item::Module(definition) => self.module_definition(*definition, mode),
            Item::RecursiveModules(members) => self.settle_modules(|uses| {
                members.iter().for_each(|&member| uses.module_definition(member, mode));
            }),
            Item::Open { module, scope } => {
                // OCaml forgets the uses of what an `open struct … end` defines, which is unsound.
                let mut used = self.opens.get(scope).copied().unwrap_or_default();
                if !matches!(self.code.hir.module_exprs[*module], ModuleExpr::Structure(_)) {
                    used = used.around(Mode::Dereference);
                }
                self.module(*module, used.max(mode));
            }
            Item::Include { module: ModuleSource::Expr(module), scope } => {
                // The components of a structure are at hand; those of any other module are read.
                let is_written = self.is_structure(*module);
                let copied = if is_written { mode } else { mode.around(Mode::Dereference) };
                self.module(*module, self.opens.get(scope).map_or(copied, |&it| it.max(copied)));
            }
            Item::Classes(classes) => classes.iter().for_each(|&class| self.class(class, mode)),
            Item::Exception(constructor) => self.rebinding(constructor, mode),
            Item::Extension(extension) => {
                extension.constructors.iter().for_each(|it| self.rebinding(it, mode));
            }
            Item::Missing
            | Item::Value { .. }
            | Item::Types { .. }
            | Item::Inherited(_)
            | Item::TypeSubstitutions(_)
            | Item::ModuleSubstitution { .. }
            | Item::ModuleType { .. }
            | Item::Include { .. } => {}
        }
    }

    /// Whether the module is written as a structure, or is the name of one that is.
    fn is_structure(&self, id: ModuleExprId) -> bool {
        let mut sources = std::iter::successors(Some(id), |&id| self.source_of(id));
        sources.any(|id| matches!(self.code.hir.module_exprs[id], ModuleExpr::Structure(_)))
    }

    /// The module that this one ascribes a signature to, or is the name of.
    fn source_of(&self, id: ModuleExprId) -> Option<ModuleExprId> {
        let Code { hir, typed } = self.code;
        let path = match hir.module_exprs[id] {
            ModuleExpr::Ascribe { module, .. } => return Some(module),
            ModuleExpr::Path(path) => path,
            _ => return None,
        };
        let ModulePath::Name(name) = hir.module_paths[path] else { return None };
        let &Resolution::Binding(binding) = typed.resolutions.get(name)? else { return None };
        match hir.items[hir.bindings[binding].item?] {
            Item::Module(ModuleDefinition { source: ModuleSource::Expr(module), .. }) => {
                Some(module)
            }
            _ => None,
        }
    }

    fn module_definition(&mut self, definition: ModuleDefinition, mode: Mode) {
        if let ModuleSource::Expr(module) = definition.source {
            self.module(module, self.bound(definition.binding, mode));
        }
    }

    fn rebinding(&mut self, constructor: &ExtensionConstructor, mode: Mode) {
        if let ExtensionConstructor::Rebind { original, .. } = constructor {
            self.name(*original, mode);
        }
    }
}
