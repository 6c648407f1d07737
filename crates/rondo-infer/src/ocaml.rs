//! The decisions that only a program which is printed as OCaml needs.

use rondo_names::BigarrayType;
use rondo_normalize::expand;
use rondo_resolve::hir::ReferenceId;
use rondo_typed::{Extremum, ForOcaml, Operand, Resolution};
use rondo_types::{PathKind, Predefined, Root, Scoped, Type};

use crate::Infer;
use crate::well_formed::is_immediate;

impl Infer<'_> {
    pub(crate) fn for_ocaml(&mut self) -> Option<&mut ForOcaml> {
        self.typed().ocaml.as_deref_mut()
    }

    pub(crate) fn note_assigned_field(&mut self, label: ReferenceId, ty: Type) {
        if self.for_ocaml().is_some()
            && self.speculate(|this| is_immediate(this.cx, ty)).0
            && let Some(facts) = self.for_ocaml()
        {
            facts.immediate_fields.insert(label);
        }
    }

    /// Which of the library's `min` and `max` a name is, if either.
    pub(crate) fn extremum(&mut self, name: ReferenceId) -> Option<Extremum> {
        self.for_ocaml()?;
        self.typed().resolutions.get(name).filter(|&&it| it == Resolution::Prelude)?;
        match self.cx.names().text(self.hir.references[name].name) {
            "min" => Some(Extremum::Least),
            "max" => Some(Extremum::Greatest),
            _ => None,
        }
    }

    /// Notes a name whose operands are never pointers, if it is an [`Extremum`].
    pub(crate) fn note_extremum(&mut self, name: ReferenceId) {
        if let Some((extremum, facts)) = self.extremum(name).zip(self.for_ocaml()) {
            facts.extrema.insert(name, extremum);
        }
    }

    /// What `ocamlopt` can make use of in the type of a primitive's operand, and the machine cannot.
    pub(crate) fn finer_operand(&mut self, ty: Type) -> Option<Operand> {
        self.for_ocaml()?;
        let ty = self.head(ty);
        let (path, arguments) = (self.cx.path_of(ty)?, self.cx.children(ty));
        match (Predefined::of(path), &arguments[..]) {
            (Some(Predefined::Int32), _) => Some(Operand::Int32),
            (Some(Predefined::Int64), _) => Some(Operand::Int64),
            (Some(Predefined::Nativeint), _) => Some(Operand::Nativeint),
            (Some(Predefined::Array), &[element]) => {
                is_immediate(self.cx, element).then_some(Operand::ImmediateArray)
            }
            (None, &[_, element, layout]) if self.bigarray_name(ty) == Some("t") => {
                let element = self.bigarray_name(element).map(str::to_owned)?;
                let element = BigarrayType::ELEMENTS.iter().position(|&it| it == element)? as u8;
                let has_c_layout = match self.bigarray_name(layout)? {
                    "c_layout" => true,
                    "fortran_layout" => false,
                    _ => return None,
                };
                Some(Operand::Bigarray(BigarrayType { element, has_c_layout }))
            }
            (None, _) => {
                let chosen = self.record_at(path)?;
                let [only] = &chosen.record.fields[..] else { return None };
                let params = self.cx.decl(chosen.decl).params;
                let contents = expand(self.cx, params, only.ty, &arguments)?;
                (only.is_mutable && is_immediate(self.cx, contents))
                    .then_some(Operand::ImmediateRef)
            }
            _ => None,
        }
    }

    /// The last name of a type that the installation's `Bigarray` defines.
    fn bigarray_name(&mut self, ty: Type) -> Option<&str> {
        let ty = self.head(ty);
        let path = self.cx.path_of(ty)?;
        let PathKind::Root(Root::Unit(unit)) = self.cx.path_kind(self.cx.root_of(path)) else {
            return None;
        };
        let (unit, key) = (self.cx.unit_name(unit), self.cx.last_key(path)?);
        let names = self.cx.names();
        (names.text(unit) == "Stdlib__Bigarray").then(|| names.text(key.name))
    }
}
