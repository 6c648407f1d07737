//! Reads the `let` items of a structure, and the line on which a program prints its result.

use std::rc::Rc;

use rondo_names::ArgLabel;
use rondo_resolve::hir::{self, BindingId, Literal, ModulePath, Scope};

use super::reader::{Reader, unsupported};
use super::{DefinitionKind, Expr, MAIN, Spec, Type};
use crate::base::Base;
use crate::refusal::Result;
use crate::variable::Var;

impl Reader<'_> {
    /// `specs` are those of the signature that seals the structure, in terms of `this`.
    pub(super) fn values(
        &mut self,
        group: &hir::LetGroup,
        this: &Var,
        specs: &[Spec],
    ) -> Result<Vec<DefinitionKind>> {
        let values = if group.is_recursive {
            self.recursive_functions(group, specs)?
        } else {
            group.definitions.iter().map(|it| self.value(it, specs)).collect::<Result<_>>()?
        };
        let define = |(name, value)| DefinitionKind::Value(self.bind_member(name, this), value);
        Ok(values.into_iter().map(define).collect())
    }

    fn value(
        &mut self,
        definition: &hir::Definition,
        specs: &[Spec],
    ) -> Result<(BindingId, Rc<Expr>)> {
        let hir::Pattern::Var(name) = self.hir.patterns[definition.pattern] else {
            let range = self.hir.patterns.range(definition.pattern);
            return unsupported("a component that is not a plain name", range);
        };
        Ok((name, self.bound_value(definition, self.specified_type(name, specs))?))
    }

    pub(super) fn specified_type<'s>(
        &self,
        value: BindingId,
        specs: &'s [Spec],
    ) -> Option<&'s Type> {
        let wanted = self.name(value);
        specs.iter().find_map(|spec| match spec {
            Spec::Value(name, ty) if *name == wanted => Some(ty),
            _ => None,
        })
    }

    /// The calculi have no output. So a last item that prints one value defines `main` as that.
    pub(super) fn printed_result(&mut self, item: hir::ItemId) -> Result<Option<DefinitionKind>> {
        let is_last = self.hir.root.items.last() == Some(&item);
        let Some((printed, base)) = self.printed_by(item).filter(|_| is_last) else {
            return Ok(None);
        };
        let printed = self.expr(printed)?;
        Ok(Some(DefinitionKind::Value(MAIN.into(), self.annotated(printed, Type::Base(base)))))
    }

    /// The `e` of `let () = print_int e` or the like, and the type that it must have.
    fn printed_by(&self, item: hir::ItemId) -> Option<(hir::ExprId, Base)> {
        let hir = self.hir;
        let hir::Item::Let(hir::LetGroup { is_recursive: false, definitions }) = &hir.items[item]
        else {
            return None;
        };
        let [hir::Definition { pattern, annotation: None, value, .. }] = definitions[..] else {
            return None;
        };
        let hir::Expr::Apply(printer, arguments) = &hir.exprs[value] else { return None };
        let hir::Expr::Name(printer) = hir.exprs[*printer] else { return None };
        match (self.predefined(printer), &arguments[..]) {
            _ if !self.is_unit(pattern) => None,
            (Some("print_int"), &[(ArgLabel::None, it)]) => Some((it, Base::Int)),
            (Some("print_string" | "print_endline"), &[(ArgLabel::None, it)]) => {
                Some((it, Base::String))
            }
            (_, &[(ArgLabel::None, format), (ArgLabel::None, it)]) if self.is_printf(printer) => {
                Some((it, conversion(&hir.exprs[format])?))
            }
            _ => None,
        }
    }

    fn is_printf(&self, reference: hir::ReferenceId) -> bool {
        let hir::Reference { name, scope, .. } = self.hir.references[reference];
        let Scope::Module(owner) = scope else { return false };
        let ModulePath::Name(owner) = self.hir.module_paths[owner] else { return false };
        (self.predefined(owner), self.names.text(name)) == (Some("Printf"), "printf")
    }
}

/// The type that a format asks for, if it has one plain conversion.
fn conversion(format: &hir::Expr) -> Option<Base> {
    let hir::Expr::Literal(Literal::String(text)) = format else { return None };
    match text.split(|&byte| byte == b'%').collect::<Vec<_>>()[..] {
        [_, [b'd', ..]] => Some(Base::Int),
        [_, [b's', ..]] => Some(Base::String),
        [_, [b'b', ..]] => Some(Base::Bool),
        _ => None,
    }
}
