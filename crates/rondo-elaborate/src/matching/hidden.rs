//! Matching a signature that has hidden types, as `module type of` can give.

use rondo_normalize::{alias_of, canonical, decl, module_type};
use rondo_types::{Decl, Item, Key, Path, Subst};

use super::Compared;
use crate::checker::Checker;

impl Checker<'_> {
    /// A signature says only that there are such hidden modules. Where those of the actual module
    /// match them in full, they are taken to be the very ones, also as targets of aliases and as
    /// arguments of functors. Gives those, which the caller must then match in full.
    pub(super) fn choose_hidden_modules(
        &mut self,
        compared: &mut Compared,
        scratch: Path,
        shared: &[Key],
    ) -> Vec<Key> {
        let (mut keys, mut choice) = (shared.to_vec(), Subst::IDENTITY);
        keys.retain(|&key| {
            let module = self.store.dot(compared.shadow, key);
            !key.name.is_include()
                && module_type(self, module).is_some_and(|ty| alias_of(self, ty).is_none())
        });
        for &key in &keys {
            let [from, to] = [scratch, compared.actual].map(|module| self.store.dot(module, key));
            choice = self.store.bind(from, to, choice);
        }
        let reading = compared.reading;
        compared.reading = self.store.then(reading, choice);
        let all_fit = keys.iter().all(|&key| {
            let own = self.store.dot(compared.actual, key);
            matches!(self.expected_item(compared, key), Some(Item::Module(ty)) if self.would_match(own, ty))
        });
        if !all_fit {
            compared.reading = reading;
            keys.clear();
        }
        keys
    }

    /// If the signature defines `key` as an abstract type that it hides, then `key` is as good as
    /// abstract: the hidden type is taken to be the actual one. It lies under `scratch`, which serves
    /// this one match alone.
    pub(super) fn choose_hidden_type(
        &mut self,
        compared: &Compared,
        scratch: Path,
        key: Key,
    ) -> Option<()> {
        let declared = self.store.dot(compared.shadow, key);
        let written = decl(self, declared).and_then(|id| self.store.decl(id).equation())?;
        let path = self
            .store
            .path_of(written)
            .filter(|&path| self.store.root_of(path) == compared.shadow)?;
        self.store.parent(path).filter(|&owner| self.store.ends_hidden(owner))?;

        let Item::Type(id) = self.expected_item(compared, key)? else { return None };
        let (params, manifest) = (self.store.decl(id).params, self.store.decl(id).equation()?);
        let hidden = self.store.path_of(manifest).map(|path| canonical(self, path))?;
        let hidden_decl = decl(self, hidden).map(|id| self.store.decl(id))?;
        let says_nothing = hidden_decl.manifest.is_none()
            && !hidden_decl.is_datatype()
            && !hidden_decl.is_immediate
            && hidden_decl.params.is_empty();
        if says_nothing && params.is_empty() && self.store.root_of(hidden) == scratch {
            let actual = self.store.dot(compared.actual, key);
            let manifest = Some(self.store.con(actual, &[]));
            self.store
                .define_type(hidden, Decl { manifest, ..self.store.abstract_decl(params, None) });
        }
        Some(())
    }
}
