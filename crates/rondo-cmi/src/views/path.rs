//! Identifiers, and the paths by which types and modules are named.

use crate::Result;
use crate::decoder::{Decoder, Depth};
use crate::error::malformed;
use crate::marshal::Contents::{Block, Int};
use crate::marshal::Word;

/// Within one interface, equal identifiers name the same thing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ident<'a> {
    pub name: &'a str,
    pub binding: Binding,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Binding {
    /// Built into the compiler, as `int` is.
    Predefined,
    /// A compilation unit.
    Persistent,
    /// An item of an enclosing signature, or a functor's parameter.
    Local { stamp: u32 },
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Path<'a> {
    Ident(Ident<'a>),
    Dot(Box<Path<'a>>, &'a str),
    Apply(Box<Path<'a>>, Box<Path<'a>>),
    /// The inline record of this constructor of a type. OCaml 4 spells it as a `Dot`.
    ConstructorRecord(Box<Path<'a>>, &'a str),
    /// The inline record of an extension constructor. OCaml 4 uses the constructor's own path.
    ExtensionRecord(Box<Path<'a>>),
}

impl<'a> Decoder<'a> {
    pub(crate) fn ident(&self, word: Word) -> Result<Ident<'a>> {
        let (name, binding) = match self.contents(word) {
            Block(0, &[name, stamp]) | Block(1, &[name, stamp, _]) => {
                (name, Binding::Local { stamp: self.number(stamp)? })
            }
            Block(2, &[name]) => (name, Binding::Persistent),
            Block(3, &[name, _stamp]) => (name, Binding::Predefined),
            _ => return malformed("an identifier"),
        };
        Ok(Ident { name: self.text(name)?, binding })
    }

    pub(crate) fn path(&self, word: Word) -> Result<Path<'a>> {
        self.path_at(word, Depth::default())
    }

    fn path_at(&self, word: Word, depth: Depth) -> Result<Path<'a>> {
        self.spend(1)?;
        let part = |word| self.path_at(word, depth.deeper()?).map(Box::new);
        Ok(match self.contents(word) {
            Block(0, &[ident]) => Path::Ident(self.ident(ident)?),
            Block(1, &[module, name]) => Path::Dot(part(module)?, self.text(name)?),
            Block(2, &[functor, argument]) => Path::Apply(part(functor)?, part(argument)?),
            Block(3, &[owner, extra]) => match self.contents(extra) {
                Block(0, &[name]) => Path::ConstructorRecord(part(owner)?, self.text(name)?),
                Int(0) => Path::ExtensionRecord(part(owner)?),
                _ => return malformed("a path"),
            },
            _ => return malformed("a path"),
        })
    }

    /// The parts of a name such as `M.N.t`, which is bound by no identifier.
    pub(crate) fn long_name(&self, mut word: Word) -> Result<Vec<&'a str>> {
        let mut parts = Vec::new();
        while let Block(1, &[prefix, name]) = self.contents(word) {
            self.spend(1)?;
            parts.push(self.text(name)?);
            word = prefix;
        }
        let Block(0, &[first]) = self.contents(word) else { return malformed("a long name") };
        parts.push(self.text(first)?);
        parts.reverse();
        Ok(parts)
    }
}
