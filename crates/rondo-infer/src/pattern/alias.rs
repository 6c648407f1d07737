//! The type of `x` in `p as x`: that of the values which `p` describes, which may be more general
//! than the type of what it matches.

use rondo_diagnostics::with_stack;
use rondo_types::{Presence, Row, Type, Types};

use crate::Infer;
use crate::coverage::{Head, Pat};
use crate::records::RecordType;
use crate::unify::unify;

impl Infer<'_> {
    pub(super) fn alias_type(&mut self, pat: Pat) -> Type {
        let (snapshot, ty) = (self.cx.snapshot(), self.patterns[pat].ty);
        let described = self.described_type(pat);
        match described {
            Some(_) => self.cx.keep(snapshot),
            None => self.cx.undo(snapshot),
        }
        described.unwrap_or(ty)
    }

    fn described_type(&mut self, pat: Pat) -> Option<Type> {
        let node = &self.patterns[pat];
        let (head, children, ty) = (node.head.clone(), node.children.clone(), node.ty);
        if node.annotation.is_some() {
            return node.annotation;
        }
        let parts = |this: &mut Self| -> Option<Types> {
            with_stack(|| children.iter().map(|&child| this.described_type(child)).collect())
        };
        match head {
            Head::Tuple => parts(self).map(|parts| self.cx.tuple(&parts)),
            Head::Tag(tag) => {
                let argument = parts(self)?.pop();
                let fields = vec![self.cx.row_field(tag, Presence::Present, argument)];
                Some(self.cx.variant(Row { fields, ..Row::default() }))
            }
            Head::Or => {
                let (whole, parts) = (self.cx.var(), parts(self)?);
                parts.into_iter().all(|part| unify(self.cx, part, whole).is_ok()).then_some(whole)
            }
            Head::Constructor(chosen) if !chosen.keeps_type(self.cx) => {
                let unknown = self.cx.var();
                let applied = self.instantiate(&chosen, unknown);
                // One `_` may stand for several arguments, and then has none of their types.
                let is_shared = children.len() > 1 && children[0] == children[1];
                let mut pairs = parts(self)?.into_iter().zip(applied.arguments);
                (!is_shared && pairs.all(|(part, ty)| unify(self.cx, part, ty).is_ok()))
                    .then_some(applied.result)
            }
            Head::Record(chosen)
                if !self.cx.decl(chosen.decl).is_private && !self.is_inline_record(ty) =>
            {
                self.described_record(&chosen, &children, ty)
            }
            _ => Some(ty),
        }
    }

    fn described_record(
        &mut self,
        chosen: &RecordType,
        children: &[Pat],
        matched: Type,
    ) -> Option<Type> {
        let unknown = self.cx.var();
        let ((ty, arguments), (old, old_arguments)) =
            (self.record_instance(chosen, unknown), self.record_instance(chosen, matched));
        unify(self.cx, old, matched).ok()?;
        for (field, &child) in chosen.record.fields.iter().zip(children) {
            let is_free = child != Pat::ANY && !field.is_mutable && field.universals.is_empty();
            let part = if is_free {
                with_stack(|| self.described_type(child))?
            } else {
                self.field_instance(chosen, &old_arguments, field).0
            };
            let (new, _) = self.field_instance(chosen, &arguments, field);
            unify(self.cx, part, new).ok()?;
        }
        Some(ty)
    }
}
