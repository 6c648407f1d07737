//! Whether a value of some form can have a type (Garrigue and Le Normand, "GADTs and
//! Exhaustiveness: Looking for the Impossible").

use rondo_diagnostics::with_stack;
use rondo_normalize::{datatype, row_in};
use rondo_types::{Datatype, Predefined, Type, TypeKind, Types};

use super::Head;
use super::witness::Search;
use crate::constructors::Chosen;
use crate::unify::{Reason, Refinement, refine};

/// How deep a wildcard is opened. A choice among constructors uses it all.
const FUEL: u32 = 5;

impl Search<'_, '_> {
    /// The types of the parts of a value of type `ty` with this head; none if there is none.
    pub(super) fn parts(&mut self, head: &Head, arity: usize, ty: Type) -> Option<Types> {
        let infer = &mut *self.infer;
        self.matrices.spend(16);
        let (own, parts) = match head {
            Head::Any | Head::Or | Head::Literal(_) => return Some(Types::new()),
            Head::Tuple => {
                let parts: Types = (0..arity).map(|_| infer.cx.var()).collect();
                (infer.cx.tuple(&parts), parts)
            }
            Head::Lazy | Head::Array => {
                let content = infer.cx.var();
                let container =
                    if let Head::Lazy = head { Predefined::Lazy } else { Predefined::Array };
                (infer.applied(container, content), std::iter::repeat_n(content, arity).collect())
            }
            Head::Record(chosen) => {
                let (own, arguments) = infer.record_instance(chosen, ty);
                (
                    own,
                    chosen
                        .record
                        .fields
                        .iter()
                        .map(|field| infer.field_instance(chosen, &arguments, field))
                        .collect(),
                )
            }
            Head::Constructor(chosen) => {
                let applied = infer.instantiate(chosen, ty);
                if chosen.constructor().result.is_some() {
                    infer.open_existentials(applied.result, &applied.arguments, 0);
                }
                (applied.result, applied.arguments)
            }
            Head::Tag(tag) => {
                let (hash, row) = (infer.cx.names().tag_hash(*tag), row_in(infer.cx, ty));
                let known = row.and_then(|row| row.field(hash)?.arguments.first().copied());
                return Some((0..arity).map(|_| known.unwrap_or_else(|| infer.cx.var())).collect());
            }
        };
        let refinement = Refinement { scope: 0, first_node: usize::MAX, is_hypothetical: true };
        match refine(infer.cx, own, ty, refinement).map_err(|mismatch| mismatch.reason) {
            Err(
                Reason::Different | Reason::Tag(_) | Reason::Method(_) | Reason::TagArguments(_),
            ) => None,
            // A sealing can hide any cycle, so an occurs check refutes nothing.
            Ok(())
            | Err(
                Reason::Occurs | Reason::Escapes(_) | Reason::Ambiguous(_) | Reason::SameHash(..),
            ) => Some(parts),
        }
    }

    /// Whether there may be values of all these types at once.
    pub(super) fn are_inhabited(&mut self, types: &[Type]) -> bool {
        self.all_inhabited(&mut types.iter().rev().map(|&ty| (ty, FUEL)).collect())
    }

    fn all_inhabited(&mut self, pending: &mut Vec<(Type, u32)>) -> bool {
        let Some((ty, fuel)) = pending.pop() else { return true };
        let forms = if fuel == 0 || self.matrices.is_exhausted() { None } else { self.forms(ty) };
        let found = with_stack(|| match forms {
            None => self.all_inhabited(pending),
            Some(forms) => forms.iter().any(|(head, arity)| {
                let (depth, snapshot) = (pending.len(), self.infer.cx.snapshot());
                let fuel = if forms.len() > 1 { 0 } else { fuel - 1 };
                let found = self.parts(head, *arity, ty).is_some_and(|parts| {
                    pending.extend(parts.into_iter().rev().map(|part| (part, fuel)));
                    self.all_inhabited(pending)
                });
                pending.truncate(depth);
                self.infer.cx.undo(snapshot);
                found
            }),
        });
        pending.push((ty, fuel));
        found
    }

    /// Every head that a value of the type can have, if trying them may show that it has none.
    fn forms(&mut self, ty: Type) -> Option<Vec<(Head, usize)>> {
        let head = self.infer.head(ty);
        match self.infer.cx.kind(head) {
            TypeKind::Tuple(parts) => return Some(vec![(Head::Tuple, parts.len())]),
            TypeKind::Row(row)
                if self.infer.cx.row(row).is_closed
                    && !self.infer.cx.row(row).is_object()
                    && self.infer.cx.row(row).fields.is_empty() =>
            {
                return Some(Vec::new());
            }
            _ => {}
        }
        let (owner, decl) = self.infer.known_datatype(head)?;
        match datatype(self.infer.cx, decl) {
            Datatype::Record(record) => {
                Some(vec![(Head::Record(self.infer.record_at(owner)?), record.fields.len())])
            }
            Datatype::Variant(variants)
                if variants.constructors.len() <= 1
                    || variants.constructors.iter().all(|it| it.result.is_some()) =>
            {
                let form = |(index, it): (usize, &rondo_types::Constructor)| {
                    (
                        Head::Constructor(Chosen::Variant {
                            owner,
                            decl,
                            variants: variants.clone(),
                            index,
                        }),
                        it.arity(),
                    )
                };
                Some(variants.constructors.iter().enumerate().map(form).collect())
            }
            _ => None,
        }
    }
}
