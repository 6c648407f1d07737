//! The decisions that only a program which is printed as OCaml needs.

use rondo_names::{BigarrayType, Linkage, Passing};
use rondo_normalize::{datatype, decl, expand, manifest_step, supertype};
use rondo_resolve::hir::{NativeCall, ReferenceId};
use rondo_typed::{ForOcaml, Operand};
use rondo_types::{
    Datatype, DeclId, Limit, Path, PathKind, Predefined, Root, Scoped, Type, TypeKind,
};

use crate::Infer;
use crate::well_formed::{is_immediate, unboxed_content};

impl Infer<'_> {
    pub(crate) fn for_ocaml(&mut self) -> Option<&mut ForOcaml> {
        self.typed().ocaml.as_deref_mut()
    }

    /// Decides whether a record is a flat array of floats. As in OCaml, nothing is known yet of the
    /// types that are declared together with it, its `group`.
    pub fn decide_flatness(&mut self, id: DeclId, group: &[Path]) {
        let Datatype::Record(record) = datatype(self.cx, id) else { return };
        let all_floats =
            |this: &mut Self| record.fields.iter().all(|field| this.is_float(field.ty, group));
        let (is_flat, _) = self.speculate(|this| this.everywhere(all_floats));
        _ = record.is_flat.set(is_flat && !self.cx.decl(id).is_unboxed);
    }

    fn is_float(&mut self, mut ty: Type, unknown: &[Path]) -> bool {
        for _ in 0..Limit::RESOLUTION_DEPTH {
            ty = self.cx.repr(ty);
            let Some(path) = self.cx.path_of(ty).filter(|it| !unknown.contains(it)) else { break };
            if path == Predefined::Float.path() {
                return true;
            }
            let next = (manifest_step(self.cx, ty))
                .or_else(|| supertype(self.cx, ty))
                .or_else(|| self.unwrapped(ty, path));
            let Some(next) = next else { break };
            ty = next;
        }
        false
    }

    /// What a value of an `[@@unboxed]` type really is.
    fn unwrapped(&mut self, ty: Type, path: Path) -> Option<Type> {
        let id = decl(self.cx, path).filter(|&id| self.cx.decl(id).is_unboxed)?;
        let (params, arguments) = (self.cx.decl(id).params, self.cx.children(ty));
        let content = unboxed_content(self.cx, id)?;
        expand(self.cx, params, content, &arguments)
    }

    pub(crate) fn note_assigned_field(&mut self, label: ReferenceId, ty: Type) {
        if self.for_ocaml().is_some()
            && self.speculate(|this| is_immediate(this.cx, ty)).0
            && let Some(facts) = self.for_ocaml()
        {
            facts.immediate_fields.insert(label);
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

    /// How an `external` of this type passes its values to C.
    pub fn linkage(&mut self, call: &NativeCall, mut ty: Type) -> Linkage {
        let mut passing = Vec::new();
        for (position, &is_raw) in call.is_raw.iter().enumerate() {
            let mut part = self.cx.repr(ty);
            if let TypeKind::Arrow(_, parameter, result) = self.cx.kind(part)
                && position + 1 < call.is_raw.len()
            {
                (part, ty) = (parameter, result);
            }
            passing.push(if is_raw { self.raw_passing(part) } else { Passing::Value });
        }
        Linkage { native_name: call.name.clone(), is_noalloc: call.is_noalloc, passing }
    }

    fn raw_passing(&mut self, ty: Type) -> Passing {
        let ty = self.head(ty);
        let ty = supertype(self.cx, ty).map_or(ty, |it| self.head(it));
        match self.cx.path_of(ty).and_then(Predefined::of) {
            Some(Predefined::Float) => Passing::Float,
            Some(Predefined::Int32) => Passing::Int32,
            Some(Predefined::Int64) => Passing::Int64,
            Some(Predefined::Nativeint) => Passing::Nativeint,
            _ if is_immediate(self.cx, ty) => Passing::Untagged,
            _ => Passing::Value,
        }
    }
}
