//! Whether the size of a value is known before it is computed.

use rondo_diagnostics::with_stack;
use rondo_resolve::hir::{
    BindingId, Expr, ExprId, Item, ModuleDefinition, ModuleExpr, ModuleExprId, ModulePath,
    ModuleSource, Pattern, PatternId, ReferenceId,
};
use rondo_typed::Resolution;
use rustc_hash::FxHashSet;

use super::Code;
use crate::bindings::has_constructor;

pub(super) struct Sizes<'a> {
    code: Code<'a>,
    /// The local variables and modules whose size is known.
    known: FxHashSet<BindingId>,
}

impl<'a> Sizes<'a> {
    pub(super) fn new(code: Code<'a>) -> Self {
        Sizes { code, known: FxHashSet::default() }
    }

    pub(super) fn is_static(&mut self, id: ExprId) -> bool {
        let code = self.code;
        with_stack(|| match &code.hir.exprs[id] {
            Expr::Name(name) => self.is_known(*name),
            // OCaml reads this as a `match`.
            Expr::Let(group, _)
                if group.definitions.len() == 1
                    && has_constructor(code.hir, group.definitions[0].pattern) =>
            {
                false
            }
            Expr::Let(group, body) => {
                // The members of a recursive group learn nothing from one another.
                let known: Vec<BindingId> = (group.definitions.iter())
                    .filter_map(|it| self.variable(it.pattern).filter(|_| self.is_static(it.value)))
                    .collect();
                self.known.extend(known);
                self.is_static(*body)
            }
            Expr::LetItem(item, body) => {
                if let Item::Module(ModuleDefinition {
                    binding,
                    source: ModuleSource::Expr(module),
                }) = code.hir.items[*item]
                    && self.is_static_module(module)
                {
                    self.known.insert(binding);
                }
                self.is_static(*body)
            }
            Expr::Sequence(steps) => steps.last().is_none_or(|&last| self.is_static(last)),
            Expr::Constraint(inner, _) | Expr::Coerce { expr: inner, .. } => self.is_static(*inner),
            Expr::Construct(name, Some(inner)) if code.is_unboxed_constructor(*name) => {
                self.is_static(*inner)
            }
            Expr::Record { fields, .. } => match **fields {
                [(field, inner)] if code.is_unboxed_field(field) => self.is_static(inner),
                _ => true,
            },
            Expr::Apply(function, _) => code.is_ref(*function) || code.first_omitted(id).is_some(),
            Expr::Pack(module) => self.is_static_module(*module),
            Expr::Function(function) => {
                function.undelayed_body().is_none_or(|body| self.is_static(body))
            }
            Expr::Missing
            | Expr::Literal(_)
            | Expr::Tuple(_)
            | Expr::Construct(..)
            | Expr::Tag(..)
            | Expr::Array(_)
            | Expr::Lazy(_)
            | Expr::SetField(..)
            | Expr::While(..)
            | Expr::For { .. }
            | Expr::ExtensionConstructor(_)
            | Expr::Unreachable => true,
            Expr::LetOperator(_)
            | Expr::Match(..)
            | Expr::Try(..)
            | Expr::If(..)
            | Expr::Field(..)
            | Expr::Assert(_) => false,
        })
    }

    fn is_static_module(&mut self, id: ModuleExprId) -> bool {
        let hir = self.code.hir;
        with_stack(|| match hir.module_exprs[id] {
            ModuleExpr::Missing | ModuleExpr::Structure(_) | ModuleExpr::Functor { .. } => true,
            ModuleExpr::Path(path) => {
                matches!(hir.module_paths[path], ModulePath::Name(name) if self.is_known(name))
            }
            ModuleExpr::Ascribe { module, .. } => self.is_static_module(module),
            ModuleExpr::Unpack(value) => self.is_static(value),
            ModuleExpr::Apply { .. } | ModuleExpr::Recursive { .. } => false,
        })
    }

    fn is_known(&self, name: ReferenceId) -> bool {
        let resolution = self.code.typed.resolutions.get(name);
        matches!(resolution, Some(Resolution::Binding(binding)) if self.known.contains(binding))
    }

    /// The variable that a pattern is no more than.
    fn variable(&self, mut pattern: PatternId) -> Option<BindingId> {
        loop {
            match self.code.hir.patterns[pattern] {
                Pattern::Var(binding) => return Some(binding),
                Pattern::Constraint(inner, _) => pattern = inner,
                _ => return None,
            }
        }
    }
}
