//! The relaxed value restriction (Garrigue, "Relaxing the Value Restriction").

use rondo_diagnostics::with_stack;
use rondo_normalize::child_variances;
use rondo_resolve::hir::{
    Expr, ExprId, ExtensionConstructor, Item, ItemId, LetGroup, ModuleExpr, ModuleExprId,
    ModuleSource, ObjectField, Pattern, PatternId, VariableSource,
};
use rondo_typed::Argument;
use rondo_types::{GENERIC, Type, Variance};
use rustc_hash::FxHashMap;

use crate::Infer;
use crate::errors::ExprProblem;

/// How firmly the state that a computation may have made holds on to a part of its type.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Hold {
    Free,
    /// Values of the type may be put into it.
    Values,
    /// It may also hold proofs about the type, to which even a phantom parameter matters.
    Identity,
}

impl Hold {
    /// The hold on a child at `position`; none if its argument makes no difference.
    fn within(self, position: Variance) -> Option<Hold> {
        if !position.is_used() {
            return (self == Hold::Identity && position.may_occur).then_some(Hold::Identity);
        }
        Some(self.max(match (position.may_be_index, position.may_be_negative) {
            (true, _) => Hold::Identity,
            (false, true) => Hold::Values,
            (false, false) => Hold::Free,
        }))
    }
}

impl Infer<'_> {
    /// If `value` may allocate, keeps the variables of its type from being generalised, apart from
    /// those that only ever come out of it.
    pub(crate) fn restrict(&mut self, value: ExprId, ty: Type) {
        let level = self.cx.level();
        if self.cx.level_of(ty) <= level || self.is_value(value) {
            return;
        }
        for node in self.weak_nodes(ty) {
            if self.cx.is_variable(node) && self.cx.level_of(node) != GENERIC {
                for part in self.cx.reachable(&[node], |store, ty| {
                    (level + 1..GENERIC).contains(&store.level_of(ty))
                }) {
                    self.cx.set_level(part, level);
                }
            }
        }
    }

    /// Requires that the deeper variables of `ty` can be generalised for `value`.
    pub(crate) fn require_polymorphic(&mut self, value: ExprId, ty: Type) {
        if !self.is_value(value)
            && self.weak_nodes(ty).into_iter().any(|node| self.cx.is_variable(node))
        {
            self.report(self.hir.exprs.range(value), ExprProblem::NotGeneralizable(ty));
        }
    }

    /// The deeper nodes of `ty` that lie under a parameter of a function or of a type that is not
    /// covariant.
    fn weak_nodes(&mut self, ty: Type) -> Vec<Type> {
        let (mut pending, mut seen) = (vec![(ty, Hold::Free, false)], FxHashMap::default());
        while let Some((ty, hold, is_taken_apart)) = pending.pop() {
            let ty = self.cx.repr(ty);
            if self.cx.level_of(ty) <= self.cx.level()
                || seen.get(&(ty, is_taken_apart)).is_some_and(|&before| before >= hold)
            {
                continue;
            }
            seen.insert((ty, is_taken_apart), hold);
            for (child, position) in
                self.cx.children(ty).into_iter().zip(child_variances(self.cx, ty))
            {
                // A constraint may put a phantom's argument in a cell.
                let hold =
                    if is_taken_apart && !position.is_used() { Hold::Identity } else { hold };
                let is_taken_apart = is_taken_apart || position.is_taken_apart;
                pending.extend(hold.within(position).map(|hold| (child, hold, is_taken_apart)));
            }
        }
        seen.into_iter().filter_map(|((ty, _), hold)| (hold > Hold::Free).then_some(ty)).collect()
    }

    /// Whether evaluating the expression makes no mutable state that its value can reach.
    fn is_value(&mut self, id: ExprId) -> bool {
        let hir = self.hir;
        with_stack(|| match &hir.exprs[id] {
            Expr::Missing
            | Expr::Literal(_)
            | Expr::Name(_)
            | Expr::Unreachable
            | Expr::ExtensionConstructor(_) => true,
            Expr::Function(function) => {
                function.undelayed_body().is_none_or(|body| self.is_value(body))
            }
            Expr::Let(group, body) => self.defines_values(group) && self.is_value(*body),
            &Expr::LetItem(item, body) => self.is_value_item(item) && self.is_value(body),
            Expr::Apply(function, arguments) => {
                let (function, arguments) = self.typed().call(id, *function, arguments);
                let is_partial = matches!(
                    self.typed().applications.get(&id).map(Vec::as_slice),
                    Some([Argument::Omitted(_), ..])
                );
                let raises = arguments.len() == 1
                    && self.is_primitive(function, &["%raise", "%reraise", "%raise_notrace"]);
                (raises || is_partial && self.is_value(function))
                    && arguments.iter().all(|&(_, it)| self.is_value(it))
            }
            // OCaml overlooks the cases for effects, though one of them may give the value.
            Expr::Match(scrutinee, cases) | Expr::Handle(scrutinee, cases) => {
                self.is_value(*scrutinee)
                    && cases.iter().all(|case| {
                        !self.catches(case.pattern)
                            && case.guard.into_iter().chain([case.body]).all(|it| self.is_value(it))
                    })
            }
            Expr::Tuple(parts) => parts.iter().all(|&part| self.is_value(part)),
            Expr::Construct(_, argument) | Expr::Tag(_, argument) => {
                argument.is_none_or(|it| self.is_value(it))
            }
            Expr::Record { base, fields } => {
                base.is_none_or(|base| self.is_value(base))
                    && fields.iter().all(|&(label, value)| {
                        self.typed()
                            .fields
                            .get(&label)
                            .is_none_or(|it| !it.mutability[it.index as usize])
                            && self.is_value(value)
                    })
            }
            Expr::Array(elements) => elements.is_empty(),
            &Expr::If(_, yes, no) => self.is_value(yes) && no.is_none_or(|no| self.is_value(no)),
            Expr::Sequence(parts) => parts.last().is_none_or(|&last| self.is_value(last)),
            &(Expr::Field(inner, _)
            | Expr::Constraint(inner, _)
            | Expr::Coerce { expr: inner, .. }
            | Expr::Assert(inner)
            | Expr::Lazy(inner)) => self.is_value(inner),
            &Expr::Pack(module) => self.is_value_module(module),
            Expr::New(class) => self.typed().objects.arities.get(class).is_some_and(|&it| it > 0),
            &Expr::Object(object) => {
                hir.objects[object].fields.iter().all(|(field, _)| match *field {
                    ObjectField::Method(_) | ObjectField::Constraint(..) => true,
                    ObjectField::Variable {
                        is_mutable,
                        source: VariableSource::Expr(value),
                        ..
                    } => !is_mutable && self.is_value(value),
                    // It can reach no state but that of the object, and what is older.
                    ObjectField::Initializer(_) => true,
                    ObjectField::Variable { .. } | ObjectField::Inherit { .. } => false,
                })
            }
            Expr::Send(..)
            | Expr::SetVariable(..)
            | Expr::Override(..)
            | Expr::LetOperator(_)
            | Expr::Try(..)
            | Expr::SetField(..)
            | Expr::While(..)
            | Expr::For { .. } => false,
        })
    }

    fn catches(&self, pattern: PatternId) -> bool {
        match &self.hir.patterns[pattern] {
            Pattern::Or(branches) => {
                with_stack(|| branches.iter().any(|&branch| self.catches(branch)))
            }
            &(Pattern::Constraint(inner, _) | Pattern::Open(_, inner)) => {
                with_stack(|| self.catches(inner))
            }
            pattern => matches!(pattern, Pattern::Exception(_)),
        }
    }

    fn defines_values(&mut self, group: &LetGroup) -> bool {
        group.definitions.iter().all(|definition| self.is_value(definition.value))
    }

    fn is_value_module(&mut self, id: ModuleExprId) -> bool {
        let hir = self.hir;
        with_stack(|| match &hir.module_exprs[id] {
            ModuleExpr::Missing | ModuleExpr::Path(_) | ModuleExpr::Functor { .. } => true,
            ModuleExpr::Structure(block) => {
                block.items.iter().all(|&item| self.is_value_item(item))
            }
            &(ModuleExpr::Ascribe { module, .. } | ModuleExpr::Recursive { body: module, .. }) => {
                self.is_value_module(module)
            }
            &ModuleExpr::Unpack(package) => self.is_value(package),
            ModuleExpr::Apply { .. } => false,
        })
    }

    fn is_value_item(&mut self, id: ItemId) -> bool {
        let is_rebinding =
            |it: &ExtensionConstructor| matches!(it, ExtensionConstructor::Rebind { .. });
        let is_value = |this: &mut Self, source| match source {
            ModuleSource::Expr(module) => this.is_value_module(module),
            ModuleSource::Type(_) => true,
        };
        match &self.hir.items[id] {
            Item::Let(group) => self.defines_values(group),
            Item::Classes(classes) => {
                classes.iter().all(|&it| self.hir.classes[it].class.is_none())
            }
            Item::Exception(constructor) => is_rebinding(constructor),
            Item::Extension(extension) => extension.constructors.iter().all(is_rebinding),
            Item::Module(definition) => is_value(self, definition.source),
            Item::RecursiveModules(members) => {
                members.iter().all(|member| is_value(self, member.source))
            }
            &Item::Open { module, .. } => self.is_value_module(module),
            &Item::Include { module, .. } => is_value(self, module),
            _ => true,
        }
    }
}
