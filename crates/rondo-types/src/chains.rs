//! An index of chains of modules or signatures, in which each passes on the components of the last.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::Key;

pub struct Chains<T> {
    chains: Vec<Chain<T>>,
    /// For each member, its chain and its position there. None for what was left out.
    places: FxHashMap<T, Option<(usize, usize)>>,
}

struct Chain<T> {
    members: Vec<T>,
    /// For each key, the positions of the members that define it themselves, in order.
    definers: FxHashMap<Key, Vec<usize>>,
}

impl<T> Default for Chains<T> {
    fn default() -> Self {
        Chains { chains: Vec::new(), places: FxHashMap::default() }
    }
}

impl<T: Copy + Eq + Hash> Chains<T> {
    /// Whether `it` has been added or left out.
    pub fn knows(&self, it: T) -> bool {
        self.places.contains_key(&it)
    }

    pub fn leave_out(&mut self, it: T) {
        self.places.insert(it, None);
    }

    fn chain_ending_at(&self, last: T) -> Option<usize> {
        let (id, position) = (*self.places.get(&last)?)?;
        (position + 1 == self.chains[id].members.len()).then_some(id)
    }

    /// Whether `last` ends a chain in which none of `keys` is defined.
    pub fn ends_chain_without(&self, last: T, mut keys: impl Iterator<Item = Key>) -> bool {
        self.chain_ending_at(last)
            .is_some_and(|id| keys.all(|key| !self.chains[id].definers.contains_key(&key)))
    }

    /// Records that `member` defines `keys`, and has all else from `source`. A fork starts a chain.
    pub fn add(&mut self, member: T, source: Option<T>, keys: impl Iterator<Item = Key>) {
        let id = source.and_then(|source| self.chain_ending_at(source)).unwrap_or_else(|| {
            self.chains.push(Chain { members: Vec::new(), definers: FxHashMap::default() });
            self.chains.len() - 1
        });
        let Chain { members, definers } = &mut self.chains[id];
        keys.for_each(|key| definers.entry(key).or_default().push(members.len()));
        self.places.insert(member, Some((id, members.len())));
        members.push(member);
    }

    /// The latest member up to `member` that defines `key`, or else the first of its chain.
    pub fn definer(&self, member: T, key: Key) -> T {
        let Some(&Some((id, position))) = self.places.get(&member) else { return member };
        self.chains[id].members[self.chains[id].definer(position, key).unwrap_or(0)]
    }

    /// The members up to `member` that define `key`, in order; with `after`, only those that follow it.
    pub fn definers(&self, after: Option<T>, member: T, key: Key) -> impl Iterator<Item = T> {
        let place = |it| self.places.get(&it).copied().flatten();
        let start = after.and_then(place).map_or(0, |(_, position)| position + 1);
        place(member).into_iter().flat_map(move |(id, end)| {
            let Chain { members, definers } = &self.chains[id];
            let positions = definers.get(&key).into_iter().flatten();
            positions.filter(move |it| (start..=end).contains(it)).map(|&it| members[it])
        })
    }

    /// The earliest member from which `key` comes to `member` only by being passed on. That is the
    /// one after its definer, which has done to it all that the later ones would.
    pub fn first_heir(&self, member: T, key: Key) -> T {
        let Some(&Some((id, position))) = self.places.get(&member) else { return member };
        let chain = &self.chains[id];
        chain.members[chain.definer(position, key).map_or(0, |definer| position.min(definer + 1))]
    }
}

impl<T> Chain<T> {
    fn definer(&self, position: usize, key: Key) -> Option<usize> {
        let definers = self.definers.get(&key)?;
        definers[..definers.partition_point(|&it| it <= position)].last().copied()
    }
}
