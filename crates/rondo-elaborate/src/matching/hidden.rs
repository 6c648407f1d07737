//! Matching a signature that has hidden types, as `module type of` can give.

use rondo_normalize::{canonical, decl};
use rondo_types::{Decl, Item, Key, Path};

use super::Compared;
use crate::checker::Checker;

impl Checker<'_> {
    /// If the signature defines `key` as an abstract type that it hides, then `key` is as good as
    /// abstract: the hidden type is taken to be the actual one. It lies under `twin`, which serves
    /// this one match alone.
    pub(super) fn choose_hidden_type(
        &mut self,
        compared: &Compared,
        twin: Path,
        key: Key,
    ) -> Option<()> {
        let declared = self.dot(compared.shadow, key);
        let written = decl(self, declared).and_then(|id| self.decl(id).equation())?;
        let path = self.path_of(written).filter(|&path| self.root_of(path) == compared.shadow)?;
        self.parent(path).filter(|&owner| self.ends_hidden(owner))?;

        let Item::Type(id) = self.expected_item(compared, key)? else { return None };
        let (params, manifest) = (self.decl(id).params, self.decl(id).equation()?);
        let hidden = self.path_of(manifest).map(|path| canonical(self, path))?;
        let hidden_decl = decl(self, hidden).map(|id| self.decl(id))?;
        let says_nothing = hidden_decl.manifest.is_none()
            && !hidden_decl.is_datatype()
            && !hidden_decl.is_immediate
            && hidden_decl.params.is_empty();
        if says_nothing && params.is_empty() && self.root_of(hidden) == twin {
            let actual = self.dot(compared.actual, key);
            let manifest = Some(self.con(actual, &[]));
            self.define_type(hidden, Decl { manifest, ..Decl::new_abstract(params, None) });
        }
        Some(())
    }
}
