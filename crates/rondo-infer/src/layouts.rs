//! How OCaml would lay out and pass values.

use rondo_names::{Linkage, Passing};
use rondo_normalize::{datatype, decl, expand, manifest_step, supertype};
use rondo_resolve::hir::NativeCall;
use rondo_types::{Datatype, DeclId, Limit, Path, Predefined, Scoped, Type, TypeKind};
use rustc_hash::FxHashSet;

use crate::Infer;
use crate::well_formed::{is_immediate, unboxed_content};

impl Infer<'_> {
    /// Decides whether a record is a flat array of floats. As in OCaml, nothing is known yet of the
    /// types that are declared together with it, its `group`.
    pub fn decide_flatness(&mut self, id: DeclId, group: &FxHashSet<Path>) {
        let Datatype::Record(record) = datatype(self.cx, id) else { return };
        let all_floats =
            |this: &mut Self| record.fields.iter().all(|field| this.is_float(field.ty, group));
        let (is_flat, _) = self.speculate(|this| this.everywhere(all_floats));
        _ = record.is_flat.set(is_flat && !self.cx.decl(id).is_unboxed);
    }

    fn is_float(&mut self, mut ty: Type, unknown: &FxHashSet<Path>) -> bool {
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

    /// How an `external` of this type passes its values to C.
    pub fn linkage(&mut self, call: &NativeCall, mut ty: Type) -> Linkage {
        let mut passing = Vec::new();
        for (position, &raw) in call.raw.iter().enumerate() {
            let mut part = self.cx.repr(ty);
            if let TypeKind::Arrow(_, parameter, result) = self.cx.kind(part)
                && position + 1 < call.raw.len()
            {
                (part, ty) = (parameter, result);
            }
            passing.push(raw.map_or(Passing::Value, |(raw, range)| {
                let passing = self.raw_passing(part);
                self.check_raw(raw, part, passing, range);
                passing
            }));
        }
        Linkage { native_name: call.name.clone(), is_noalloc: call.is_noalloc, passing }
    }

    fn raw_passing(&mut self, ty: Type) -> Passing {
        let mut ty = self.head(ty);
        for _ in 0..Limit::RESOLUTION_DEPTH {
            let Some(manifest) = supertype(self.cx, ty) else { break };
            ty = self.head(manifest);
        }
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
