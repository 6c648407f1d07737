//! The type of `x` in `p as x`: that of the values which `p` describes, which may be more general
//! than the type of what it matches.

use rondo_diagnostics::{Range, with_stack};
use rondo_types::{Presence, Row, Type, Types};

use crate::coverage::{Head, Pat};
use crate::errors::Subject;
use crate::records::RecordType;
use crate::unify::unify;
use crate::{Infer, Mismatch};

impl Infer<'_> {
    pub(super) fn alias_type(&mut self, pat: Pat, range: Range) -> Type {
        let matched = self.patterns[pat].ty;
        self.described_type(pat).unwrap_or_else(|mismatch| {
            let (found, expected) = (mismatch.left, mismatch.right);
            self.report_mismatch(Subject::Pattern, range, [found, expected], mismatch);
            matched
        })
    }

    fn described_type(&mut self, pat: Pat) -> Result<Type, Mismatch> {
        let node = &self.patterns[pat];
        let (head, children, ty) = (node.head.clone(), node.children.clone(), node.ty);
        if let Some(annotation) = node.annotation {
            return Ok(annotation);
        }
        let parts = |this: &mut Self| -> Result<Types, Mismatch> {
            with_stack(|| children.iter().map(|&child| this.described_type(child)).collect())
        };
        match head {
            Head::Literal(literal) => Ok(self.literal_type(&literal)),
            Head::Tuple => parts(self).map(|parts| self.cx.tuple(&parts)),
            Head::Tag(tag) => {
                let argument = parts(self)?.pop();
                let fields = vec![self.cx.row_field(tag, Presence::Present, argument)];
                Ok(self.cx.row_type(Row { fields, ..Row::default() }))
            }
            Head::Or if !children.is_empty() => {
                let whole = self.cx.var();
                parts(self)?
                    .into_iter()
                    .try_for_each(|part| unify(self.cx, part, whole))
                    .map(|()| whole)
            }
            Head::Constructor(chosen) if !chosen.keeps_type(self.cx) => {
                let unknown = self.cx.var();
                let applied = self.instantiate(&chosen, unknown);
                let mut pairs = parts(self)?.into_iter().zip(applied.arguments);
                pairs.try_for_each(|(part, ty)| unify(self.cx, part, ty)).map(|()| applied.result)
            }
            Head::Record(chosen) if !self.cx.decl(chosen.decl).is_private => {
                self.described_record(&chosen, &children, ty)
            }
            _ => Ok(ty),
        }
    }

    fn described_record(
        &mut self,
        chosen: &RecordType,
        children: &[Pat],
        matched: Type,
    ) -> Result<Type, Mismatch> {
        let unknown = self.cx.var();
        let ((ty, arguments), (old, old_arguments)) =
            (self.record_instance(chosen, unknown), self.record_instance(chosen, matched));
        unify(self.cx, old, matched)?;
        for (field, &child) in chosen.record.fields.iter().zip(children) {
            let is_free = child != Pat::ANY && !field.is_mutable && !self.cx.is_poly(field.ty);
            let part = if is_free {
                with_stack(|| self.described_type(child))?
            } else {
                self.field_type(chosen, &old_arguments, field)
            };
            let new = self.field_type(chosen, &arguments, field);
            unify(self.cx, part, new)?;
        }
        Ok(ty)
    }
}
