//! Matching a module against the very signature that it was declared with.
//!
//! A module of type `S` has every component of `S`, whatever they are. So only what either side
//! adds to that name need be compared, and a chain of functors over a large signature does not pay
//! for that signature at each link.

use rondo_normalize::{constrained_name, declared_name, last_name, locate, module_type};
use rondo_types::{Key, ModType, ModTypeKind, Path};

use crate::checker::Checker;

impl Checker<'_> {
    /// The only components in which `actual` may fail to match `expected`, which is open at
    /// `shadow`. None if any may.
    pub(super) fn components_in_doubt(
        &mut self,
        actual: Path,
        expected: ModType,
        shadow: Path,
    ) -> Option<Vec<Key>> {
        let (name, mut keys) = constrained_name(self, expected)?;
        keys.reverse();
        if self.is_declared_as(actual, name) {
            return Some(keys);
        }
        let ty = module_type(self, actual)?;
        let ModTypeKind::Sig(sig) = self.store.mod_kind(ty) else { return None };
        let table = self.store.sig(sig).table.clone();
        let [include] = table.includes[..] else { return None };
        let included = self.store.dot(actual, table.entries[include as usize].key);
        if !self.is_declared_as(included, name) {
            return None;
        }
        for entry in table.entries.iter().filter(|entry| !entry.key.name.is_hidden()) {
            if locate(self, shadow, entry.key).is_found() {
                // Any other component may mention a type or a module that is defined anew.
                keys.push(Some(entry.key).filter(|key| !key.is_static())?);
            }
        }
        Some(keys)
    }

    pub(super) fn is_declared_as(&mut self, module: Path, name: Path) -> bool {
        declared_name(self, module)
            .is_some_and(|own| own == name || last_name(self, own) == last_name(self, name))
    }
}
