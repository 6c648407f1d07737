//! Signatures and module types as text.

use super::Printer;
use super::types::Nodes;
use crate::{ExtensionStatus, Item, ItemKind, ModuleType, Recursion, Result, SignatureId};

impl<'a> Printer<'a> {
    pub(super) fn signature(&mut self, id: SignatureId) -> Result<()> {
        self.decoder.items(id)?.iter().try_for_each(|item| self.item(item))
    }

    fn item(&mut self, item: &Item<'a>) -> Result<()> {
        self.nodes = Nodes::default();
        self.item_head(item)?;
        match item.kind {
            ItemKind::Value(id) => self.value(id),
            ItemKind::Type { id, .. } => self.type_decl(id),
            ItemKind::Extension { id, .. } => self.extension(id),
            ItemKind::Class { id, .. } => self.class(id),
            ItemKind::ClassType { id, .. } => self.class_type_decl(id),
            ItemKind::Module { id, is_present } => {
                let module = self.decoder.module(id)?;
                self.mark(!is_present, "absent")?;
                self.attributes(&module.attributes)?;
                write!(self, " : ")?;
                self.module_type(&module.ty)
            }
            ItemKind::ModuleType(id) => {
                let decl = self.decoder.module_type_decl(id)?;
                self.attributes(&decl.attributes)?;
                let Some(definition) = &decl.definition else { return Ok(()) };
                write!(self, " = ")?;
                self.module_type(definition)
            }
        }
    }

    fn item_head(&mut self, item: &Item<'a>) -> Result<()> {
        let keyword = match item.kind {
            ItemKind::Value(_) => "val",
            ItemKind::Type { .. } => "type",
            ItemKind::Extension { status: ExtensionStatus::First, .. } => "extension",
            ItemKind::Extension { status: ExtensionStatus::Next, .. } => "extension and",
            ItemKind::Extension { status: ExtensionStatus::Exception, .. } => "exception",
            ItemKind::Module { .. } => "module",
            ItemKind::ModuleType(_) => "module type",
            ItemKind::Class { .. } => "class",
            ItemKind::ClassType { .. } => "class type",
        };
        let recursion = match item.recursion {
            Recursion::None => "",
            Recursion::First => " rec",
            Recursion::Next => " and",
        };
        self.new_line()?;
        write!(self, "{keyword}{recursion} ")?;
        self.ident(item.ident)?;
        self.mark(item.is_hidden, "hidden")?;
        self.location(item.location)
    }

    fn module_type(&mut self, ty: &ModuleType<'a>) -> Result<()> {
        match ty {
            ModuleType::Named(path) => self.path(path),
            ModuleType::Alias(path) => {
                write!(self, "alias ")?;
                self.path(path)
            }
            ModuleType::Signature(id) => {
                write!(self, "sig")?;
                self.indented(|printer| printer.signature(*id))?;
                self.new_line()?;
                write!(self, "end")
            }
            ModuleType::Functor { parameter, result } => {
                write!(self, "functor (")?;
                if let Some(parameter) = parameter {
                    match parameter.ident {
                        Some(ident) => self.ident(ident)?,
                        None => write!(self, "_")?,
                    }
                    write!(self, " : ")?;
                    self.module_type(&parameter.ty)?;
                }
                write!(self, ") -> ")?;
                self.module_type(result)
            }
        }
    }
}
