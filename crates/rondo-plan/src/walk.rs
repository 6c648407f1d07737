//! The one walk over code: the parts of each node, and which of them are sure to be evaluated.
//!
//! Types have no code, and neither have ordinary constructors and fields. Every form is named
//! here, so that a new one cannot be passed over.

mod classes;

use rondo_resolve::hir::{
    Block, Case, ClassExprId, Expr, ExprId, ExtensionConstructor, Function, FunctionBody, Hir,
    Item, ItemId, LetGroup, ModuleExpr, ModuleExprId, ModulePathId, ModuleSource, Param, Pattern,
    PatternId, ReferenceId,
};
use rondo_typed::Tag;

use crate::{File, defined_modules};

#[derive(Clone, Copy)]
pub(crate) enum Node {
    Item(ItemId),
    Module(ModuleExprId),
    Class(ClassExprId),
    Expr(ExprId),
    Pattern(PatternId),
    /// A value, a class or an extension constructor that the code names.
    Name(ReferenceId),
    /// A module that the code names.
    Path(ModulePathId),
}

/// The parts of the nodes that have been added. Its user takes them out, and adds them in turn.
pub(crate) struct Parts<'a> {
    file: File<'a>,
    /// The expressions that are evaluated on every way to the value of the one around them.
    pub(crate) sure: Vec<ExprId>,
    /// All the rest, such as what is under a function, a `lazy`, a condition or a handler.
    pub(crate) other: Vec<Node>,
}

impl<'a> Parts<'a> {
    pub(crate) fn new(file: File<'a>) -> Self {
        Parts { file, sure: Vec::new(), other: Vec::new() }
    }

    pub(crate) fn add(&mut self, node: Node) {
        match node {
            Node::Item(item) => self.item(item),
            Node::Module(module) => self.module(module),
            Node::Class(class) => self.class(class),
            Node::Expr(expr) => self.expr(expr),
            Node::Pattern(pattern) => self.pattern(pattern),
            Node::Name(_) | Node::Path(_) => {}
        }
    }

    /// Takes out any one part.
    pub(crate) fn take(&mut self) -> Option<Node> {
        self.sure.pop().map(Node::Expr).or_else(|| self.other.pop())
    }

    pub(crate) fn add_block(&mut self, block: &Block) {
        self.other.extend(block.items.iter().copied().map(Node::Item));
    }

    fn maybe(&mut self, exprs: impl IntoIterator<Item = ExprId>) {
        self.other.extend(exprs.into_iter().map(Node::Expr));
    }

    fn patterns(&mut self, patterns: impl IntoIterator<Item = PatternId>) {
        self.other.extend(patterns.into_iter().map(Node::Pattern));
    }

    fn constructor(&mut self, reference: ReferenceId) {
        let layout = self.file.typed.constructors.get(reference);
        if layout.is_some_and(|layout| layout.tag == Tag::Extension) {
            self.other.push(Node::Name(reference));
        }
    }

    fn item(&mut self, id: ItemId) {
        let hir = self.file.hir;
        let item = &hir.items[id];
        match *item {
            Item::Eval(expr) => self.sure.push(expr),
            Item::Let(ref group) => self.let_group(group),
            Item::Extension(ref extension) => {
                extension.constructors.iter().for_each(|new| self.rebinding(new));
            }
            Item::Classes(ref classes) => self.classes(classes),
            Item::Exception(ref constructor) => self.rebinding(constructor),
            Item::Module(_) | Item::RecursiveModules(_) => {
                self.other.extend(defined_modules(item).map(|(_, module)| Node::Module(module)));
            }
            // Opening a path has no code; the names that are found through it have.
            Item::Open { module, .. }
                if matches!(hir.module_exprs[module], ModuleExpr::Path(_)) => {}
            Item::Open { module, .. }
            | Item::Include { module: ModuleSource::Expr(module), .. } => {
                self.other.push(Node::Module(module));
            }
            Item::Missing
            | Item::Value { .. }
            | Item::Types { .. }
            | Item::Inherited(_)
            | Item::TypeSubstitutions(_)
            | Item::ModuleSubstitution { .. }
            | Item::ModuleType { .. }
            | Item::Include { module: ModuleSource::Type(_), .. } => {}
        }
    }

    fn rebinding(&mut self, constructor: &ExtensionConstructor) {
        match *constructor {
            ExtensionConstructor::New(_) => {}
            ExtensionConstructor::Rebind { original, .. } => self.other.push(Node::Name(original)),
        }
    }

    fn module(&mut self, module: ModuleExprId) {
        match self.file.hir.module_exprs[module] {
            ModuleExpr::Missing => {}
            ModuleExpr::Path(path) => self.other.push(Node::Path(path)),
            ModuleExpr::Structure(ref block) => self.add_block(block),
            ModuleExpr::Functor { body: inner, .. }
            | ModuleExpr::Ascribe { module: inner, .. }
            | ModuleExpr::Recursive { body: inner, .. } => self.other.push(Node::Module(inner)),
            ModuleExpr::Apply { functor, argument } => {
                self.other.extend([functor].into_iter().chain(argument).map(Node::Module));
            }
            ModuleExpr::Unpack(package) => self.sure.push(package),
        }
    }

    fn let_group(&mut self, group: &LetGroup) {
        self.patterns(group.definitions.iter().map(|definition| definition.pattern));
        self.sure.extend(group.definitions.iter().map(|definition| definition.value));
    }

    fn cases(&mut self, cases: &[Case]) {
        self.patterns(cases.iter().map(|case| case.pattern));
        self.maybe(cases.iter().flat_map(|case| case.guard.into_iter().chain([case.body])));
    }

    fn function(&mut self, function: &Function) {
        for param in &function.params {
            match *param {
                Param::Value { default, pattern, .. } => {
                    self.maybe(default);
                    self.patterns([pattern]);
                }
                Param::Type(_) => {}
            }
        }
        match function.body {
            FunctionBody::Expr(body) => self.maybe([body]),
            FunctionBody::Cases(ref cases) => self.cases(cases),
        }
    }

    fn match_expr(&mut self, scrutinee: ExprId, cases: &[Case]) {
        if has_handler(self.file.hir, cases) {
            self.maybe([scrutinee]);
            self.cases(cases);
        } else if let [Case { pattern, guard: None, body }] = *cases {
            self.sure.extend([scrutinee, body]);
            self.patterns([pattern]);
        } else {
            self.sure.push(scrutinee);
            self.cases(cases);
        }
    }

    fn expr(&mut self, expr: ExprId) {
        match self.file.hir.exprs[expr] {
            Expr::Missing | Expr::Literal(_) | Expr::Unreachable => {}
            Expr::Name(name) | Expr::New(name) | Expr::ExtensionConstructor(name) => {
                self.other.push(Node::Name(name));
            }
            Expr::Let(ref group, body) => {
                self.let_group(group);
                self.sure.push(body);
            }
            Expr::LetItem(item, body) => {
                self.other.push(Node::Item(item));
                self.sure.push(body);
            }
            Expr::LetOperator(ref binder) => {
                for &(operator, pattern, operand) in &binder.operands {
                    self.other.extend([Node::Name(operator), Node::Pattern(pattern)]);
                    self.sure.push(operand);
                }
                self.maybe([binder.body]);
            }
            Expr::Function(ref function) => self.function(function),
            Expr::Apply(callee, ref args) => {
                let evaluated = if short_circuits(self.file, callee) { 1 } else { args.len() };
                let mut args = args.iter().map(|&(_, argument)| argument);
                self.sure.push(callee);
                self.sure.extend(args.by_ref().take(evaluated));
                self.maybe(args);
            }
            Expr::Match(scrutinee, ref cases) => self.match_expr(scrutinee, cases),
            Expr::Try(body, ref cases) | Expr::Handle(body, ref cases) => {
                self.maybe([body]);
                self.cases(cases);
            }
            Expr::Tuple(ref parts) | Expr::Array(ref parts) | Expr::Sequence(ref parts) => {
                self.sure.extend_from_slice(parts);
            }
            Expr::Construct(constructor, argument) => {
                self.constructor(constructor);
                self.sure.extend(argument);
            }
            Expr::Tag(_, argument) => self.sure.extend(argument),
            Expr::Record { base, ref fields } => {
                self.sure.extend(base.into_iter().chain(fields.iter().map(|&(_, value)| value)));
            }
            Expr::Field(inner, _)
            | Expr::Constraint(inner, _)
            | Expr::Coerce { expr: inner, .. }
            | Expr::Send(inner, ..)
            | Expr::SetVariable(_, inner)
            | Expr::Assert(inner) => self.sure.push(inner),
            Expr::SetField(record, _, value) => self.sure.extend([record, value]),
            Expr::If(condition, then, otherwise) => {
                self.sure.push(condition);
                self.maybe([then].into_iter().chain(otherwise));
            }
            Expr::While(condition, body) => {
                self.sure.push(condition);
                self.maybe([body]);
            }
            Expr::For { from, to, body, .. } => {
                self.sure.extend([from, to]);
                self.maybe([body]);
            }
            Expr::Lazy(body) => self.maybe([body]),
            Expr::Object(object) => self.object(object),
            Expr::Override(_, ref changes) => self.sure.extend(changes.iter().map(|it| it.2)),
            Expr::Pack(module) => self.other.push(Node::Module(module)),
        }
    }

    fn pattern(&mut self, pattern: PatternId) {
        match self.file.hir.patterns[pattern] {
            Pattern::Construct { constructor, argument, .. } => {
                self.constructor(constructor);
                self.patterns(argument);
            }
            Pattern::Tag(_, argument) => self.patterns(argument),
            Pattern::Tuple(ref parts) | Pattern::Array(ref parts) | Pattern::Or(ref parts) => {
                self.patterns(parts.iter().copied());
            }
            Pattern::Record(ref fields) => self.patterns(fields.iter().map(|&(_, part)| part)),
            Pattern::Alias(inner, _)
            | Pattern::Constraint(inner, _)
            | Pattern::Lazy(inner)
            | Pattern::Exception(inner)
            | Pattern::Open(_, inner) => self.patterns([inner]),
            Pattern::Missing
            | Pattern::Any
            | Pattern::Var(_)
            | Pattern::Literal(_)
            | Pattern::Interval(..)
            | Pattern::Tags(_)
            | Pattern::Unpack(_) => {}
        }
    }
}

/// Whether `function` is `&&` or `||`.
fn short_circuits(file: File<'_>, mut function: ExprId) -> bool {
    while let Expr::Constraint(inner, _) | Expr::Coerce { expr: inner, .. } =
        file.hir.exprs[function]
    {
        function = inner;
    }
    let Expr::Name(name) = file.hir.exprs[function] else { return false };
    let external = file.typed.externals.get(&name);
    external.is_some_and(|it| matches!(&*it.primitive, "%sequand" | "%sequor"))
}

/// Whether one of the cases of a `match` is for an exception.
fn has_handler(hir: &Hir, cases: &[Case]) -> bool {
    let mut pending: Vec<PatternId> = cases.iter().map(|case| case.pattern).collect();
    while let Some(pattern) = pending.pop() {
        match &hir.patterns[pattern] {
            Pattern::Exception(_) => return true,
            Pattern::Or(choices) => pending.extend_from_slice(choices),
            Pattern::Constraint(inner, _) | Pattern::Open(_, inner) => pending.push(*inner),
            Pattern::Missing
            | Pattern::Any
            | Pattern::Var(_)
            | Pattern::Alias(..)
            | Pattern::Literal(_)
            | Pattern::Interval(..)
            | Pattern::Tuple(_)
            | Pattern::Construct { .. }
            | Pattern::Tag(..)
            | Pattern::Tags(_)
            | Pattern::Record(_)
            | Pattern::Array(_)
            | Pattern::Lazy(_)
            | Pattern::Unpack(_) => {}
        }
    }
    false
}
