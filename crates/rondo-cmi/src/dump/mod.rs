//! An interface as text. It resembles OCaml, but shows what is stored rather than what was written.
//!
//! Nothing that depends on the compiler's counters is shown. Instead a local identifier is `t/2`
//! if it is the second of that name, a unit is `List!`, and a variable is `'a/2` if it is the
//! second of its item. `… as #1` labels a node that may be met again, and `#1` is that node.

mod classes;
mod decls;
mod modules;
mod types;

use std::fmt::{self, Write};

use rustc_hash::FxHashMap;

use crate::decoder::Decoder;
use crate::{Attributes, Binding, Ident, Interface, Location, Path, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Locations {
    Shown,
    Omitted,
}

pub(crate) fn dump<'a>(
    interface: &'a Interface,
    decoder: &'a Decoder<'a>,
    locations: Locations,
) -> Result<String> {
    let mut printer = Printer {
        decoder,
        locations,
        text: String::new(),
        indent: 0,
        idents: FxHashMap::default(),
        namesakes: FxHashMap::default(),
        nodes: types::Nodes::default(),
    };
    // Decoded but not shown, since they vary with the installation.
    interface.imports()?;
    let flags = interface.flags()?;
    write!(printer, "unit {}", interface.name())?;
    printer.mark(flags.has_recursive_types, "rectypes")?;
    printer.mark(flags.is_opaque, "opaque")?;
    printer.attributes(&Attributes { docs: Vec::new(), alerts: flags.alerts })?;
    printer.signature(interface.signature())?;
    Ok(printer.text + "\n")
}

struct Printer<'a> {
    decoder: &'a Decoder<'a>,
    locations: Locations,
    text: String,
    indent: usize,
    /// The number of each local identifier among those of its name, and how many each name has.
    idents: FxHashMap<Ident<'a>, usize>,
    namesakes: FxHashMap<&'a str, usize>,
    nodes: types::Nodes,
}

impl<'a> Printer<'a> {
    /// What `write!` calls. Text is paid for, since a long name may be shared many times.
    fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> Result<()> {
        let start = self.text.len();
        // Writing to a string cannot fail.
        let _ = self.text.write_fmt(text);
        self.decoder.spend(1 + (self.text.len() - start) / 8)
    }

    fn new_line(&mut self) -> Result<()> {
        let width = 2 * self.indent;
        write!(self, "\n{:width$}", "")
    }

    fn indented(&mut self, print: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.indent += 1;
        print(self)?;
        self.indent -= 1;
        Ok(())
    }

    fn mark(&mut self, holds: bool, property: &str) -> Result<()> {
        if holds { write!(self, " [{property}]") } else { Ok(()) }
    }

    fn attributes(&mut self, attributes: &Attributes<'a>) -> Result<()> {
        for doc in &attributes.docs {
            write!(self, " [doc {doc:?}]")?;
        }
        for alert in &attributes.alerts {
            write!(self, " [alert {} {:?}]", alert.category, alert.message)?;
        }
        Ok(())
    }

    fn location(&mut self, location: Option<Location<'a>>) -> Result<()> {
        match location.filter(|_| self.locations == Locations::Shown) {
            Some(Location { file, start, end, is_ghost }) => {
                write!(
                    self,
                    " @{file}:{}.{}-{}.{}",
                    start.line, start.column, end.line, end.column
                )?;
                self.mark(is_ghost, "ghost")
            }
            None => Ok(()),
        }
    }

    fn ident(&mut self, ident: Ident<'a>) -> Result<()> {
        write!(self, "{}", ident.name)?;
        match ident.binding {
            Binding::Predefined => Ok(()),
            Binding::Persistent => write!(self, "!"),
            Binding::Local { .. } => {
                let number = *self.idents.entry(ident).or_insert_with(|| {
                    *self.namesakes.entry(ident.name).and_modify(|count| *count += 1).or_insert(1)
                });
                write!(self, "/{number}")
            }
        }
    }

    fn path(&mut self, path: &Path<'a>) -> Result<()> {
        match path {
            Path::Ident(ident) => self.ident(*ident),
            Path::Dot(owner, name) | Path::ConstructorRecord(owner, name) => {
                self.path(owner)?;
                write!(self, ".{name}")
            }
            Path::Apply(functor, argument) => {
                self.path(functor)?;
                write!(self, "(")?;
                self.path(argument)?;
                write!(self, ")")
            }
            Path::ExtensionRecord(constructor) => self.path(constructor),
        }
    }
}
