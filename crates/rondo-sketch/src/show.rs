//! Types as they stand in the store: nothing is expanded or shortened.

use rondo_types::{Path, PathKind, Root, Type, TypeKind};

use crate::Sketch;

impl Sketch {
    pub fn show(&self, ty: Type) -> String {
        let parts = |show: fn(&Self, Type) -> String, separator| {
            let parts = self.store.children(ty).into_iter().map(|part| show(self, part));
            parts.collect::<Vec<_>>().join(separator)
        };
        match self.store.kind(ty) {
            TypeKind::Var(Some(name)) => format!("'{}", self.store.names().text(name)),
            TypeKind::Arrow(..) => parts(Self::operand, " -> "),
            TypeKind::Tuple(_) => parts(Self::operand, " * "),
            TypeKind::Con(path, arguments) => match arguments.len() {
                0 => self.show_path(path),
                1 => format!("{} {}", parts(Self::operand, ""), self.show_path(path)),
                _ => format!("({}) {}", parts(Self::show, ", "), self.show_path(path)),
            },
            TypeKind::Error(_) => "<error>".to_owned(),
            other => format!("{other:?}"),
        }
    }

    fn operand(&self, ty: Type) -> String {
        let is_infix = matches!(self.store.kind(ty), TypeKind::Arrow(..) | TypeKind::Tuple(_));
        if is_infix { format!("({})", self.show(ty)) } else { self.show(ty) }
    }

    /// A part without a name is `_`.
    pub fn show_path(&self, path: Path) -> String {
        match self.store.path_kind(path) {
            PathKind::Root(Root::Predefined(ty)) => ty.name().to_owned(),
            PathKind::Dot(module, key) => {
                let name =
                    if key.name.is_hidden() { "_" } else { self.store.names().text(key.name) };
                if module == self.top {
                    name.to_owned()
                } else {
                    format!("{}.{name}", self.show_path(module))
                }
            }
            PathKind::Root(_) | PathKind::Apply(..) => "_".to_owned(),
        }
    }
}
