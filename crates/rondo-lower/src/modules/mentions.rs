//! The names that a module's code starts its paths with. Types have no code, and neither have
//! ordinary constructors, fields and externals.

use rondo_resolve::hir::{
    Block, Case, Expr, ExprId, ExtensionConstructor, Function, FunctionBody, Item, ItemId,
    LetGroup, ModuleDefinition, ModuleExpr, ModuleExprId, ModulePath, ModulePathId, ModuleSource,
    Param, Pattern, PatternId, ReferenceId, Scope,
};
use rondo_typed::{Resolution, Tag};

use crate::Unit;

pub(super) fn of_module(unit: Unit<'_>, module: ModuleExprId) -> Vec<Resolution> {
    Walk { unit, pending: vec![Node::Module(module)], found: Vec::new() }.finish()
}

pub(super) fn of_file(unit: Unit<'_>) -> Vec<Resolution> {
    let mut walk = Walk { unit, pending: Vec::new(), found: Vec::new() };
    walk.block(&unit.hir.root);
    walk.finish()
}

enum Node {
    Item(ItemId),
    Module(ModuleExprId),
    Expr(ExprId),
    Pattern(PatternId),
    Reference(ReferenceId),
}

struct Walk<'a> {
    unit: Unit<'a>,
    pending: Vec<Node>,
    found: Vec<Resolution>,
}

impl Walk<'_> {
    fn finish(mut self) -> Vec<Resolution> {
        while let Some(node) = self.pending.pop() {
            match node {
                Node::Item(item) => self.item(item),
                Node::Module(module) => self.module(module),
                Node::Expr(expr) => self.expr(expr),
                Node::Pattern(pattern) => self.pattern(pattern),
                Node::Reference(reference) => self.reference(reference),
            }
        }
        self.found
    }

    fn exprs(&mut self, exprs: impl IntoIterator<Item = ExprId>) {
        self.pending.extend(exprs.into_iter().map(Node::Expr));
    }

    fn patterns(&mut self, patterns: impl IntoIterator<Item = PatternId>) {
        self.pending.extend(patterns.into_iter().map(Node::Pattern));
    }

    fn block(&mut self, block: &Block) {
        self.pending.extend(block.items.iter().copied().map(Node::Item));
    }

    fn reference(&mut self, reference: ReferenceId) {
        let Unit { hir, typed, .. } = self.unit;
        match (hir.references[reference].scope, typed.resolutions.get(reference)) {
            _ if typed.externals.contains_key(&reference) => {}
            (Scope::Module(path), _) => self.path(path),
            (_, Some(&Resolution::Opened(open))) => {
                if let Item::Open { module, .. } = hir.items[hir.opens[open].item]
                    && let ModuleExpr::Path(path) = hir.module_exprs[module]
                {
                    self.path(path);
                }
            }
            (_, resolution) => self.found.extend(resolution),
        }
    }

    fn path(&mut self, path: ModulePathId) {
        if let ModulePath::Name(reference) = self.unit.hir.module_paths[path] {
            self.pending.push(Node::Reference(reference));
        }
    }

    fn constructor(&mut self, reference: ReferenceId) {
        if self.unit.typed.constructors[reference].tag == Tag::Extension {
            self.reference(reference);
        }
    }

    fn item(&mut self, item: ItemId) {
        let hir = self.unit.hir;
        match &hir.items[item] {
            &Item::Eval(expr) => self.exprs([expr]),
            Item::Let(group) => self.let_group(group),
            Item::Extension(extension) => {
                extension.constructors.iter().for_each(|new| self.rebinding(new))
            }
            Item::Exception(constructor) => self.rebinding(constructor),
            &Item::Module(ModuleDefinition { source, .. })
            | &Item::Include { module: source, .. } => self.source(source),
            Item::RecursiveModules(members) => {
                members.iter().for_each(|member| self.source(member.source))
            }
            // Opening a path has no code; the names that are found through it have.
            &Item::Open { module, .. }
                if !matches!(hir.module_exprs[module], ModuleExpr::Path(_)) =>
            {
                self.pending.push(Node::Module(module));
            }
            _ => {}
        }
    }

    fn source(&mut self, source: ModuleSource) {
        if let ModuleSource::Expr(module) = source {
            self.pending.push(Node::Module(module));
        }
    }

    fn rebinding(&mut self, constructor: &ExtensionConstructor) {
        if let ExtensionConstructor::Rebind { original, .. } = constructor {
            self.reference(*original);
        }
    }

    fn module(&mut self, module: ModuleExprId) {
        match self.unit.hir.module_exprs[module] {
            ModuleExpr::Missing => {}
            ModuleExpr::Path(path) => self.path(path),
            ModuleExpr::Structure(ref block) => self.block(block),
            ModuleExpr::Functor { body: inner, .. }
            | ModuleExpr::Ascribe { module: inner, .. }
            | ModuleExpr::Recursive { body: inner, .. } => self.pending.push(Node::Module(inner)),
            ModuleExpr::Apply { functor, argument } => {
                self.pending.extend([functor].into_iter().chain(argument).map(Node::Module));
            }
            ModuleExpr::Unpack(package) => self.exprs([package]),
        }
    }

    fn let_group(&mut self, group: &LetGroup) {
        self.patterns(group.definitions.iter().map(|definition| definition.pattern));
        self.exprs(group.definitions.iter().map(|definition| definition.value));
    }

    fn cases(&mut self, cases: &[Case]) {
        self.patterns(cases.iter().map(|case| case.pattern));
        self.exprs(cases.iter().flat_map(|case| case.guard.into_iter().chain([case.body])));
    }

    fn function(&mut self, function: &Function) {
        for param in &function.params {
            if let &Param::Value { default, pattern, .. } = param {
                self.exprs(default);
                self.patterns([pattern]);
            }
        }
        match &function.body {
            &FunctionBody::Expr(body) => self.exprs([body]),
            FunctionBody::Cases(cases) => self.cases(cases),
        }
    }

    fn expr(&mut self, expr: ExprId) {
        match self.unit.hir.exprs[expr] {
            Expr::Missing | Expr::Literal(_) | Expr::Unreachable => {}
            Expr::Name(reference) | Expr::ExtensionConstructor(reference) => {
                self.reference(reference)
            }
            Expr::Let(ref group, body) => {
                self.let_group(group);
                self.exprs([body]);
            }
            Expr::LetItem(item, body) => self.pending.extend([Node::Item(item), Node::Expr(body)]),
            Expr::LetOperator(ref binder) => {
                for &(operator, pattern, operand) in &binder.operands {
                    self.pending.extend([
                        Node::Reference(operator),
                        Node::Pattern(pattern),
                        Node::Expr(operand),
                    ]);
                }
                self.exprs([binder.body]);
            }
            Expr::Function(ref function) => self.function(function),
            Expr::Apply(callee, ref args) => {
                self.exprs(args.iter().map(|&(_, argument)| argument).chain([callee]))
            }
            Expr::Match(subject, ref cases) | Expr::Try(subject, ref cases) => {
                self.exprs([subject]);
                self.cases(cases);
            }
            Expr::Tuple(ref exprs) | Expr::Array(ref exprs) | Expr::Sequence(ref exprs) => {
                self.exprs(exprs.iter().copied())
            }
            Expr::Construct(constructor, argument) => {
                self.constructor(constructor);
                self.exprs(argument);
            }
            Expr::Tag(_, argument) => self.exprs(argument),
            Expr::Record { base, ref fields } => {
                self.exprs(fields.iter().map(|&(_, value)| value).chain(base))
            }
            Expr::Field(inner, _)
            | Expr::Constraint(inner, _)
            | Expr::Coerce { expr: inner, .. }
            | Expr::Assert(inner)
            | Expr::Lazy(inner) => self.exprs([inner]),
            Expr::SetField(first, _, second) | Expr::While(first, second) => {
                self.exprs([first, second])
            }
            Expr::If(condition, then, otherwise) => {
                self.exprs([condition, then].into_iter().chain(otherwise))
            }
            Expr::For { from, to, body, .. } => self.exprs([from, to, body]),
            Expr::Pack(module) => self.pending.push(Node::Module(module)),
        }
    }

    fn pattern(&mut self, pattern: PatternId) {
        match self.unit.hir.patterns[pattern] {
            Pattern::Construct { constructor, argument, .. } => {
                self.constructor(constructor);
                self.patterns(argument);
            }
            Pattern::Tag(_, argument) => self.patterns(argument),
            Pattern::Tuple(ref parts) | Pattern::Array(ref parts) | Pattern::Or(ref parts) => {
                self.patterns(parts.iter().copied())
            }
            Pattern::Record(ref fields) => self.patterns(fields.iter().map(|&(_, part)| part)),
            Pattern::Alias(inner, _)
            | Pattern::Constraint(inner, _)
            | Pattern::Lazy(inner)
            | Pattern::Exception(inner)
            | Pattern::Open(_, inner) => self.patterns([inner]),
            _ => {}
        }
    }
}
