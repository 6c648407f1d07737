//! The names of a structure that exist at run time.

use rondo_names::{Name, Namespace};
use rondo_resolve::hir::{BindingId, Block, Export, Hir, Item, ItemId};
use rustc_hash::FxHashMap;

use crate::File;

/// The name of a component.
pub type Key = (Namespace, Name);

/// A structure's values, classes, modules and extension constructors, each with its last definition.
///
/// Only a check in order to run lists what an `include` brings. After any other, [`Self::keys`] and
/// [`Self::get`] know just the names that are written in the structure.
#[derive(Default)]
pub struct Exports {
    keys: Vec<Key>,
    entries: FxHashMap<Key, Entry>,
    includes: Vec<ItemId>,
}

struct Entry {
    last: Export,
    written: Option<Written>,
}

/// The last definition of a name that no `include` brought.
#[derive(Clone, Copy)]
struct Written {
    binding: BindingId,
    includes_before: u32,
}

impl Exports {
    pub fn new(File { hir, typed, .. }: File<'_>, block: &Block) -> Self {
        let mut exports = Exports::default();
        for &export in &block.exports {
            match export {
                Export::Include(item) => {
                    exports.includes.push(item);
                    for &key in typed.includes.get(&item).into_iter().flatten() {
                        exports.add(key, export);
                    }
                }
                Export::Binding(binding) if exists_at_run_time(hir, binding) => {
                    let key = (hir.bindings[binding].namespace, hir.bindings[binding].name);
                    let includes_before = exports.includes.len() as u32;
                    exports.add(key, export).written = Some(Written { binding, includes_before });
                }
                Export::Binding(_) => {}
            }
        }
        exports
    }

    fn add(&mut self, key: Key, last: Export) -> &mut Entry {
        self.entries.entry(key).and_modify(|entry| entry.last = last).or_insert_with(|| {
            self.keys.push(key);
            Entry { last, written: None }
        })
    }

    /// Each name once, in the order of their first definitions.
    pub fn keys(&self) -> &[Key] {
        &self.keys
    }

    /// What gives the structure its component of this name.
    pub fn get(&self, key: Key) -> Option<Export> {
        Some(self.entries.get(&key)?.last)
    }

    /// The last definition of a name that is written in the structure itself.
    pub fn written(&self, key: Key) -> Option<BindingId> {
        Some(self.entries.get(&key)?.written?.binding)
    }

    /// Whether any `include` follows that definition.
    pub(crate) fn is_before_include(&self, key: Key) -> bool {
        let written = self.entries.get(&key).and_then(|entry| entry.written);
        written.is_some_and(|it| (it.includes_before as usize) < self.includes.len())
    }

    pub(crate) fn includes(&self) -> &[ItemId] {
        &self.includes
    }
}

fn exists_at_run_time(hir: &Hir, binding: BindingId) -> bool {
    let binding = &hir.bindings[binding];
    match binding.namespace {
        Namespace::Value | Namespace::Class | Namespace::Module => true,
        Namespace::Constructor | Namespace::Field => binding
            .item
            .is_some_and(|item| matches!(hir.items[item], Item::Exception(_) | Item::Extension(_))),
        Namespace::Type | Namespace::ClassType | Namespace::ModuleType | Namespace::Extension => {
            false
        }
    }
}
