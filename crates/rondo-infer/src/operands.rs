//! What the types of primitives' operands say, once an item has been inferred.

use rondo_normalize::decl;
use rondo_typed::Operand;
use rondo_types::{Predefined, Scoped, Type, TypeKind};

use crate::Infer;
use crate::well_formed::is_immediate;

impl Infer<'_> {
    pub(crate) fn finish(&mut self) {
        self.check_matched_tags();
        self.finish_discarded();

        for (reference, ty) in std::mem::take(&mut self.primitives) {
            let TypeKind::Arrow(_, parameter, _) = self.cx.kind(ty) else { continue };
            // Looking at a type here is no use of it.
            let (operand, _) = self.speculate(|this| {
                this.finer_operand(parameter).unwrap_or_else(|| this.operand(parameter))
            });
            if operand == Operand::Immediate {
                self.note_extremum(reference);
            }
            if operand != Operand::Unknown {
                self.typed()
                    .externals
                    .entry(reference)
                    .and_modify(|external| external.operand = operand);
            }
        }
    }

    /// Says which of the arrays and records from `first` on OCaml may lay out as unboxed floats.
    pub(crate) fn classify_blocks(&mut self, first: usize) {
        for index in first..self.cx.facts().blocks.len() {
            let (id, ty) = self.cx.facts().blocks[index];
            if self.speculate(|this| this.operand(ty)).0 == Operand::ValueArray {
                self.typed().value_arrays.insert(id);
            } else if self.speculate(|this| this.is_float_record(ty)).0 {
                self.typed().float_records.insert(id);
            }
        }
    }

    fn is_float_record(&mut self, ty: Type) -> bool {
        let owner = self.known_datatype(ty).filter(|_| !self.is_inline_record(ty));
        let Some(chosen) = owner.and_then(|(owner, _)| self.record_at(owner)) else { return false };
        chosen.record.fields.iter().all(|field| self.operand(field.ty) == Operand::Float)
    }

    fn operand(&mut self, ty: Type) -> Operand {
        let ty = self.head(ty);
        match self.cx.path_of(ty).and_then(Predefined::of) {
            Some(Predefined::Int) => Operand::Immediate,
            Some(Predefined::Float) => Operand::Float,
            Some(Predefined::String | Predefined::Bytes) => Operand::String,
            Some(Predefined::FloatArray) => Operand::FloatArray,
            Some(Predefined::Array) => self.array_of(self.cx.children(ty)[0]),
            _ if is_immediate(self.cx, ty) => Operand::Immediate,
            _ => Operand::Unknown,
        }
    }

    fn array_of(&mut self, element: Type) -> Operand {
        let element = self.head(element);
        match self.cx.kind(element) {
            TypeKind::Arrow(..) | TypeKind::Tuple(_) | TypeKind::Row(_) | TypeKind::Package(..) => {
                Operand::ValueArray
            }
            TypeKind::Con(path, _) => match (Predefined::of(path), decl(self.cx, path)) {
                (Some(Predefined::Float), _) => Operand::FloatArray,
                (Some(Predefined::Lazy), _) => Operand::Unknown,
                (Some(_), _) => Operand::ValueArray,
                (None, Some(id))
                    if self.cx.decl(id).is_datatype() && !self.cx.decl(id).is_unboxed =>
                {
                    Operand::ValueArray
                }
                _ => Operand::Unknown,
            },
            TypeKind::Var(_)
            | TypeKind::Rigid(_)
            | TypeKind::Poly(_)
            | TypeKind::Universal(..)
            | TypeKind::Unsupported
            | TypeKind::Error(_) => Operand::Unknown,
        }
    }
}
