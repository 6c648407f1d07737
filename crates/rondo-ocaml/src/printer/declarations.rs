//! What the code needs declared before it: types to build and read blocks by, externals, cells.

use std::collections::{BTreeMap, BTreeSet};

use rondo_ir::{Global, Layout};
use rustc_hash::FxHashMap;

use crate::text;

const PRELUDE: &str = include_str!("../../ml/prelude.ml");

/// Functions that only some programs need.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Support {
    Records,
    /// These need OCaml 5.
    Effects,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Mutability {
    Immutable,
    Mutable,
}

#[derive(Default)]
pub(super) struct Declarations {
    support: BTreeSet<Support>,
    /// How many of a block's fields have a label.
    labels: u32,
    /// The tags of the blocks that are built, by their size.
    blocks: BTreeMap<(usize, Mutability), BTreeSet<u8>>,
    /// The last tag of each type that is matched on.
    variants: BTreeSet<u8>,
    cells: BTreeSet<Global>,
    /// The other items, in the order in which they were needed.
    items: String,
    /// Their names, by what they define.
    names: FxHashMap<String, String>,
    exceptions: usize,
    /// How many calls of methods have a word of the cache.
    cached_methods: usize,
}

impl Declarations {
    pub(super) fn require(&mut self, support: Support) {
        self.support.insert(support);
    }

    /// The label of a block's field.
    pub(super) fn label(&mut self, index: u32) -> String {
        self.labels = self.labels.max(index + 1);
        format!("r{index}")
    }

    /// The constructor of a block. A mutable one takes a record with the fields `f0`, `f1`, ….
    pub(super) fn constructor(&mut self, tag: u8, size: usize, mutability: Mutability) -> String {
        self.blocks.entry((size, mutability)).or_default().insert(tag);
        constructor_name(tag, size, mutability)
    }

    /// The type whose constructors are `T{last}_0` to `T{last}_{last}`.
    pub(super) fn tags(&mut self, last: u8) -> String {
        self.variants.insert(last);
        format!("tags{last}")
    }

    pub(super) fn cell(&mut self, global: Global) -> String {
        self.cells.insert(global);
        format!("g{}", global.0)
    }

    /// The arguments that give a call of a method its own word of the cache.
    pub(super) fn method_cache(&mut self) -> String {
        self.cached_methods += 1;
        format!(" methods {}", self.cached_methods - 1)
    }

    /// A new exception, whose argument is a tuple of so many values.
    pub(super) fn exception(&mut self, size: usize) -> String {
        let name = format!("Exit{}", self.exceptions);
        let argument =
            if size == 0 { "Stdlib.Unit.t".to_owned() } else { vec!["v"; size].join(" * ") };
        self.items += &format!("exception {name} of {argument}\n");
        self.exceptions += 1;
        name
    }

    /// `rest` is what follows the colon.
    pub(super) fn external(&mut self, primitive: &str, rest: String) -> String {
        self.item(primitive, rest, |name, rest| format!("external {name} : {rest}"))
    }

    /// The names of a record's fields, as an array.
    pub(super) fn layout(&mut self, layout: &Layout) -> String {
        let names: String = layout.names.iter().map(|name| format!("{};", name.0)).collect();
        self.item("layout", format!("[|{names}|]"), |name, array| {
            format!("let {name} : v = m {array}")
        })
    }

    /// A compiled module, as a value. In `module type of`, no alias takes room.
    pub(super) fn packed(&mut self, path: &str) -> String {
        self.item(path, path.to_owned(), |name, path| {
            format!("module type Of_{name} = module type of {path}\nlet {name} : v = m (module {path} : Of_{name})")
        })
    }

    fn item(
        &mut self,
        stem: &str,
        content: String,
        item: impl FnOnce(&str, &str) -> String,
    ) -> String {
        let number = self.names.len();
        let define = |content: &String| {
            let name = format!("{}'", text::numbered(stem, number));
            self.items += &(item(&name, content) + "\n");
            name
        };
        self.names.entry(content).or_insert_with_key(define).clone()
    }

    pub(super) fn text(self) -> String {
        let mut text = PRELUDE.to_owned();
        text.extend(self.support.iter().map(|support| match support {
            Support::Records => include_str!("../../ml/records.ml"),
            Support::Effects => include_str!("../../ml/effects.ml"),
        }));
        if self.labels > 0 {
            let fields: String =
                (0..self.labels).map(|it| format!(" mutable r{it} : v;")).collect();
            text += &format!("type fields = {{{fields} }}\n");
        }
        for &last in &self.variants {
            let cases: String = (0..=last).map(|tag| format!(" | T{last}_{tag} of v")).collect();
            text += &format!("type tags{last} ={cases}\n");
        }
        text.extend(
            self.blocks
                .iter()
                .map(|(&(size, mutability), tags)| block_type(size, mutability, tags)),
        );
        text.extend(
            self.cells
                .iter()
                .map(|it| format!("let g{} : v cell = cell (m uninitialised)\n", it.0)),
        );
        if self.cached_methods > 0 {
            text += &format!("let methods : v = m (Stdlib.Array.make {} 0)\n", self.cached_methods);
        }
        text + &self.items
    }
}

fn constructor_name(tag: u8, size: usize, mutability: Mutability) -> String {
    format!("{}{size}_{tag}", if mutability == Mutability::Mutable { "B" } else { "C" })
}

/// A variant with a constructor of this size for each of `tags`, and others to fill the gaps.
fn block_type(size: usize, mutability: Mutability, tags: &BTreeSet<u8>) -> String {
    let arguments = match mutability {
        Mutability::Immutable => vec!["v"; size].join(" * "),
        Mutability::Mutable => {
            format!(
                "{{{} }}",
                (0..size).map(|it| format!(" mutable f{it} : v;")).collect::<String>()
            )
        }
    };
    let case = |tag| {
        let arguments = if tags.contains(&tag) { &arguments } else { "v" };
        format!(" | {} of {arguments}", constructor_name(tag, size, mutability))
    };
    let cases: String = (0..=tags.last().copied().unwrap_or(0)).map(case).collect();
    format!(
        "type {} ={cases} [@@ocaml.boxed]\n",
        constructor_name(0, size, mutability).to_lowercase()
    )
}
