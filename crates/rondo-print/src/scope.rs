//! What each name means at the point that the printed text has reached.

use rondo_names::Name;
use rondo_normalize::Cx;
use rondo_types::{Key, Path};
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) struct Scope {
    /// The modules that are open around the text, innermost last.
    pub(crate) visible: Vec<Path>,
    /// The module of which one component is being printed for a message.
    pub(crate) owner: Option<Path>,
    /// The datatype whose cases are being repeated, which an abbreviation cannot stand for.
    pub(crate) repeated: Option<Path>,
    /// The type that the declaration at hand copies, and so must name.
    pub(crate) original: Option<Path>,
    /// The signatures being printed, innermost last.
    pub(crate) frames: Vec<Frame>,
    /// The functor parameters in scope, with the names that they are printed by.
    pub(crate) parameters: FxHashMap<Path, Name>,
    /// The modules and module types that were left out, and so cannot be mentioned.
    pub(crate) omitted: FxHashSet<Path>,
    /// The names that the printer made up.
    pub(crate) invented: FxHashSet<Key>,
    definitions: FxHashMap<Key, Vec<Definition>>,
    /// The keys of `definitions`, in the order in which they were defined.
    order: Vec<Key>,
}

/// A signature that is being printed.
pub(crate) struct Frame {
    pub(crate) module: Path,
    /// The items so far, and last the one being printed.
    pub(crate) items: Vec<PrintedItem>,
    /// The `X` of `rec (X) sig … end`, once something is mentioned before its definition.
    pub(crate) recursion_variable: Option<String>,
}

#[derive(Default)]
pub(crate) struct PrintedItem {
    /// Items such as `type t_outer := t`, which keep a name for what this one shadows.
    pub(crate) rescues: Vec<String>,
    pub(crate) text: String,
}

/// A name that the printed text defines.
pub(crate) struct Definition {
    pub(crate) path: Path,
    pub(crate) place: Option<Place>,
    /// The name that was kept for what this definition shadows.
    pub(crate) rescue: Option<String>,
}

/// An item of a signature that is being printed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Place {
    pub(crate) frame: usize,
    pub(crate) item: usize,
}

/// A point to which the scope can return.
pub(crate) struct Mark(usize);

impl Scope {
    pub(crate) fn new(visible: Vec<Path>) -> Scope {
        Scope {
            visible,
            owner: None,
            repeated: None,
            original: None,
            frames: Vec::new(),
            parameters: FxHashMap::default(),
            omitted: FxHashSet::default(),
            invented: FxHashSet::default(),
            definitions: FxHashMap::default(),
            order: Vec::new(),
        }
    }

    /// The item being printed.
    pub(crate) fn place(&self) -> Option<Place> {
        let item = self.frames.last()?.items.len().checked_sub(1)?;
        Some(Place { frame: self.frames.len() - 1, item })
    }

    pub(crate) fn define(&mut self, key: Key, path: Path) {
        let definition = Definition { path, place: self.place(), rescue: None };
        self.definitions.entry(key).or_default().push(definition);
        self.order.push(key);
    }

    /// The definitions of a name, innermost last.
    pub(crate) fn definitions(&mut self, key: Key) -> &mut [Definition] {
        self.definitions.get_mut(&key).map_or(&mut [], Vec::as_mut_slice)
    }

    pub(crate) fn mark(&self) -> Mark {
        Mark(self.order.len())
    }

    pub(crate) fn restore(&mut self, mark: Mark) {
        for key in self.order.drain(mark.0..) {
            self.definitions.get_mut(&key).and_then(Vec::pop);
        }
    }

    pub(crate) fn frame_of(&self, module: Path) -> Option<usize> {
        self.frames.iter().rposition(|frame| frame.module == module)
    }

    /// Whether the module's components can be named, even if the module itself cannot.
    pub(crate) fn is_inside(&self, cx: &Cx<'_>, module: Path) -> bool {
        self.frame_of(module).is_some() || self.visible.contains(&module) || cx.is_phrase(module)
    }
}
