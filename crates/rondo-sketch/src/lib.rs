//! Declarations written straight into a store, for the tests of the stages below inference.
//!
//! The input is a few declarations in a small part of OCaml's notation; the output is a [`Sketch`],
//! which is the [`Definitions`] that those stages ask for. Nothing is checked, so a test can write
//! cycles that the checker would refuse, and needs neither it nor the parser. Bad input panics.
//!
//! | Item | Meaning |
//! | --- | --- |
//! | `type 'a t`, `type (+'a, !'b) t` | An abstract type, with its claims |
//! | `type 'a t = 'a * int -> 'a M.u` | An abbreviation, which may be `private` |
//! | `type ('a list) t = 'a` | A constraint, written in the place of its parameter |
//! | `type 'a t = { 'a }`, `{ mutable 'a }` | A datatype with one field |
//! | `module M = sig … end`, `module N = M` | A module, and an alias |
//! | `include M` | The components of a module |
//!
//! All the items are in scope everywhere, and each is named by its whole path.
//!
//! ```
//! let mut sketch = rondo_sketch::Sketch::new("module M = sig type 'a t = 'a M.t list end");
//! let ty = sketch.ty("(int -> int) M.t");
//! assert_eq!(sketch.show(ty), "(int -> int) M.t");
//! ```

mod read;
mod show;

use rondo_diagnostics::{FileId, Range, Span};
use rondo_types::{Definitions, Path, Store, Type};

use crate::read::Reader;

/// The place of every declaration.
pub const SPAN: Span = Span { file: FileId(0), range: Range { start: 0, end: 0 } };

/// An answer to [`Definitions::match_parameters`].
pub type Matcher = fn(&mut dyn Definitions, &[Type], &[Type]) -> Option<Vec<(Type, Type)>>;

pub struct Sketch {
    store: Store,
    /// The module that holds the declarations.
    top: Path,
    /// At first, no arguments meet any constraint.
    pub matcher: Matcher,
}

impl Sketch {
    pub fn new(items: &str) -> Sketch {
        let mut store = Store::new(Default::default());
        store.note_recursive_signature();
        let top = store.anonymous_root();
        let ty = Reader::whole(&mut store, top, items, |reader| reader.signature(top));
        store.define_module(top, ty);
        Sketch { store, top, matcher: |_, _, _| None }
    }

    /// Reads a type. Its variables are quantified, and its own.
    pub fn ty(&mut self, text: &str) -> Type {
        Reader::whole(&mut self.store, self.top, text, Reader::ty)
    }

    /// Reads the path of a type or a module.
    pub fn path(&mut self, text: &str) -> Path {
        Reader::whole(&mut self.store, self.top, text, Reader::path)
    }

    /// The sketch as the stages take it, which derefs to its store.
    pub fn cx(&mut self) -> &mut dyn Definitions {
        self
    }
}

impl Definitions for Sketch {
    fn allows_cycles(&self) -> bool {
        true
    }

    fn match_parameters(
        &mut self,
        params: &[Type],
        arguments: &[Type],
    ) -> Option<Vec<(Type, Type)>> {
        (self.matcher)(self, params, arguments)
    }
}

impl AsRef<Store> for Sketch {
    fn as_ref(&self) -> &Store {
        &self.store
    }
}

impl AsMut<Store> for Sketch {
    fn as_mut(&mut self) -> &mut Store {
        &mut self.store
    }
}
