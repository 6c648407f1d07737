//! An index of chains of modules, in which each passes on the components of the one before.

use rustc_hash::FxHashMap;

use crate::{Key, Path};

#[derive(Default)]
pub struct Chains {
    chains: Vec<Chain>,
    /// For each member, its chain and its position there.
    places: FxHashMap<Path, (usize, usize)>,
}

#[derive(Default)]
struct Chain {
    members: Vec<Path>,
    /// For each key, the positions of the members that define it themselves, in order.
    definers: FxHashMap<Key, Vec<usize>>,
}

impl Chains {
    pub fn contains(&self, module: Path) -> bool {
        self.places.contains_key(&module)
    }

    /// Records that `module` defines `keys`, and has all else from `source`. A fork starts a chain.
    pub fn add(&mut self, module: Path, source: Path, keys: impl Iterator<Item = Key>) {
        let place = self.places.get(&source);
        let end = place.filter(|&&(id, position)| position + 1 == self.chains[id].members.len());
        let id = end.map(|&(id, _)| id).unwrap_or_else(|| {
            self.chains.push(Chain::default());
            self.chains.len() - 1
        });
        let Chain { members, definers } = &mut self.chains[id];
        keys.for_each(|key| definers.entry(key).or_default().push(members.len()));
        self.places.insert(module, (id, members.len()));
        members.push(module);
    }

    /// The earliest member from which `key` comes to `module` only by being passed on. That is the
    /// one after its definer, which has strengthened it as all the later ones would.
    pub fn first_heir(&self, module: Path, key: Key) -> Path {
        let Some(&(id, position)) = self.places.get(&module) else { return module };
        let Chain { members, definers } = &self.chains[id];
        let definers = definers.get(&key).map_or(&[][..], Vec::as_slice);
        let definer = definers[..definers.partition_point(|&it| it <= position)].last();
        members[definer.map_or(0, |&definer| position.min(definer + 1))]
    }
}
