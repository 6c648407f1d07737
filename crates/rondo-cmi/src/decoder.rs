//! OCaml's ordinary data (records, lists, options and maps), read within a budget.

use std::cell::Cell;

use crate::error::malformed;
use crate::marshal::Contents::{Block, Int, Text};
use crate::marshal::{Contents, Heap, Word};
use crate::version::Layout;
use crate::{Damage, Result};

/// How deep paths and module types may nest.
pub const MAX_NESTING: u16 = 256;

/// A depth of nesting. Its limit is what ends a path or a module type that contains itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Depth(u16);

impl Depth {
    pub(crate) fn deeper(self) -> Result<Depth> {
        if self.0 < MAX_NESTING { Ok(Depth(self.0 + 1)) } else { Err(Damage::TooDeep.into()) }
    }
}

/// Each file of `views` adds the methods that decode its views. Every loop in them spends a step
/// a turn, since any value may be cyclic, or shared so often that it is vast as a tree.
pub(crate) struct Decoder<'a> {
    pub(crate) heap: &'a Heap,
    pub(crate) layout: &'static Layout,
    steps_left: Cell<usize>,
}

impl<'a> Decoder<'a> {
    pub(crate) fn new(heap: &'a Heap, layout: &'static Layout, steps_per_word: usize) -> Self {
        Decoder { heap, layout, steps_left: Cell::new(heap.size().saturating_mul(steps_per_word)) }
    }

    pub(crate) fn spend(&self, steps: usize) -> Result<()> {
        self.steps_left.set(self.steps_left.get().checked_sub(steps).ok_or(Damage::TooLarge)?);
        Ok(())
    }

    pub(crate) fn contents(&self, word: Word) -> Contents<'a> {
        self.heap.contents(word)
    }

    pub(crate) fn number<T: TryFrom<i64>>(&self, word: Word) -> Result<T> {
        match self.contents(word) {
            Int(number) => T::try_from(number).or(malformed("a number")),
            _ => malformed("a number"),
        }
    }

    pub(crate) fn text(&self, word: Word) -> Result<&'a str> {
        match self.contents(word) {
            Text(text) => Ok(text),
            _ => malformed("a string"),
        }
    }

    /// A type whose constructors have no arguments, given what they stand for in their order.
    pub(crate) fn one_of<T: Copy>(&self, word: Word, cases: &[T]) -> Result<T> {
        cases.get(self.number::<usize>(word)?).map_or(malformed("a flag"), |&case| Ok(case))
    }

    /// A boolean, or another flag whose first constructor means no.
    pub(crate) fn flag(&self, word: Word) -> Result<bool> {
        self.one_of(word, &[false, true])
    }

    /// A flag whose first constructor means yes: `Private`, `Virtual` or `Present`.
    pub(crate) fn inverted_flag(&self, word: Word) -> Result<bool> {
        self.one_of(word, &[true, false])
    }

    /// The first fields of a record, a tuple or a reference.
    pub(crate) fn record<const N: usize>(&self, word: Word) -> Result<[Word; N]> {
        match self.contents(word) {
            Block(0, fields) => fields.first_chunk().map_or(malformed("a record"), |&it| Ok(it)),
            _ => malformed("a record"),
        }
    }

    pub(crate) fn option<T>(
        &self,
        word: Word,
        decode: impl FnOnce(Word) -> Result<T>,
    ) -> Result<Option<T>> {
        match self.contents(word) {
            Int(0) => Ok(None),
            Block(0, &[contents]) => decode(contents).map(Some),
            _ => malformed("an option"),
        }
    }

    pub(crate) fn for_each(
        &self,
        mut list: Word,
        mut visit: impl FnMut(Word) -> Result<()>,
    ) -> Result<()> {
        loop {
            self.spend(1)?;
            match self.contents(list) {
                Int(0) => return Ok(()),
                Block(0, &[head, tail]) => {
                    visit(head)?;
                    list = tail;
                }
                _ => return malformed("a list"),
            }
        }
    }

    pub(crate) fn list<T>(
        &self,
        list: Word,
        mut decode: impl FnMut(Word) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut elements = Vec::new();
        self.for_each(list, |element| decode(element).map(|it| elements.push(it)))?;
        Ok(elements)
    }

    /// The bindings of a map from strings, sorted.
    pub(crate) fn map<T>(
        &self,
        map: Word,
        decode: impl Fn(&'a str, Word) -> Result<T>,
    ) -> Result<Vec<T>> {
        let nodes = self.search_tree::<5>(map)?;
        nodes.into_iter().map(|(key, [_, _, value, _, _])| decode(key, value)).collect()
    }

    /// The elements of a set of strings, sorted.
    pub(crate) fn set(&self, set: Word) -> Result<Vec<&'a str>> {
        Ok(self.search_tree::<4>(set)?.into_iter().map(|(key, _)| key).collect())
    }

    /// A node starts with its left child and its key, and ends with its right child and its height.
    fn search_tree<const N: usize>(&self, root: Word) -> Result<Vec<(&'a str, [Word; N])>> {
        let (mut nodes, mut pending) = (Vec::new(), vec![root]);
        while let Some(tree) = pending.pop() {
            self.spend(1)?;
            if self.contents(tree) != Int(0) {
                let node = self.record::<N>(tree)?;
                nodes.push((self.text(node[1])?, node));
                pending.extend([node[0], node[N - 2]]);
            }
        }
        self.sorted(nodes)
    }

    /// Pays for the names, since many entries may share a long one.
    pub(crate) fn sorted<T>(&self, mut entries: Vec<(&'a str, T)>) -> Result<Vec<(&'a str, T)>> {
        entries.iter().try_for_each(|(name, _)| self.spend(name.len() / 16))?;
        entries.sort_by_key(|&(name, _)| name);
        Ok(entries)
    }
}
