//! What a file says of its unit as a whole.

use crate::decoder::Decoder;
use crate::error::malformed;
use crate::marshal::Contents::{Block, Int};
use crate::marshal::Word;
use crate::{Alert, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Import<'a> {
    pub name: &'a str,
    /// Of that unit's interface. None if it was only named, by an alias.
    pub digest: Option<[u8; 16]>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Flags<'a> {
    /// Compiled with `-rectypes`.
    pub has_recursive_types: bool,
    /// Compiled with `-opaque`.
    pub is_opaque: bool,
    /// Raised by any use of the unit. Sorted by category.
    pub alerts: Vec<Alert<'a>>,
}

impl<'a> Decoder<'a> {
    pub(crate) fn imports(&self, list: Word) -> Result<Vec<Import<'a>>> {
        self.list(list, |import| {
            let [name, digest] = self.record(import)?;
            Ok(Import {
                name: self.text(name)?,
                digest: self.option(digest, |it| self.digest(it))?,
            })
        })
    }

    fn digest(&self, word: Word) -> Result<[u8; 16]> {
        let digest = self.heap.bytes(word).and_then(|bytes| bytes.try_into().ok());
        digest.map_or(malformed("a digest"), Ok)
    }

    pub(crate) fn flags(&self, list: Word) -> Result<Flags<'a>> {
        let mut flags = Flags::default();
        self.for_each(list, |flag| {
            match self.contents(flag) {
                Int(0) => flags.has_recursive_types = true,
                Int(1) => flags.is_opaque = true,
                // OCaml 4's `-unsafe-string`, which changes no signature.
                Int(2) => {}
                Block(0, &[alerts]) => {
                    flags.alerts.extend(self.map(alerts, |category, message| {
                        Ok(Alert { category, message: self.text(message)? })
                    })?)
                }
                _ => return malformed("a flag"),
            }
            Ok(())
        })?;
        Ok(flags)
    }
}
