//! Types and names, as a message quotes them.

use rondo_names::Name;
use rondo_print::Printer;
use rondo_resolve::hir::Hir;
use rondo_types::{Path, Type};

use crate::Modules;

pub(crate) struct Words<'a> {
    pub(super) cx: &'a mut dyn Modules,
    pub(super) hir: &'a Hir,
    pub(super) printer: Printer,
}

impl Words<'_> {
    pub(super) fn ty(&mut self, ty: Type) -> String {
        format!("`{}`", self.printer.ty(self.cx, ty))
    }

    pub(super) fn path(&mut self, path: Path) -> String {
        format!("`{}`", self.printer.path(self.cx, path))
    }

    pub(super) fn name(&self, name: Name) -> String {
        format!("`{}`", self.cx.names().text(name))
    }
}

pub(super) fn arguments(count: usize) -> String {
    match count {
        0 => "no argument".to_owned(),
        1 => "1 argument".to_owned(),
        _ => format!("{count} arguments"),
    }
}
