//! Puts a refusal in the source's names. A derivation keeps the rules' own, which are distinct.

use rustc_hash::FxHashMap;

use crate::fragment::{FILE, INCLUDED};
use crate::refusal::{Reason, Refusal};
use crate::variable::{Name, Var};

/// The path by which the source knows each of RMC's type variables.
#[derive(Default)]
pub(crate) struct Glossary(FxHashMap<String, String>);

impl Glossary {
    /// The first path that a variable is given is the place of its definition, and is kept.
    pub(crate) fn add(&mut self, var: &Var, path: &[Name]) {
        let written = path.iter().filter(|name| !is_included(name)).map(|name| &**name);
        self.0.entry(format!("'{var}")).or_insert_with(|| written.collect::<Vec<_>>().join("."));
    }

    /// Gives a new variable the path of the one that it stands for.
    pub(crate) fn copy(&mut self, old: &Var, new: &Var) {
        let path = self.0.get(&format!("'{old}")).cloned();
        self.0.extend(path.map(|path| (format!("'{new}"), path)));
    }

    pub(crate) fn reword(&self, mut refusal: Refusal) -> Refusal {
        let Reason::Rule(_, premise) = &mut refusal.reason else { return refusal };
        let objects = premise.objects();
        let reworded: Vec<_> = objects.iter().map(|text| self.in_source_names(text)).collect();
        // Two things that differ must not read alike.
        if !matches!(&reworded[..], [first, second] if first == second) {
            objects.into_iter().zip(reworded).for_each(|(object, text)| *object = text);
        }
        refusal
    }

    fn in_source_names(&self, text: &str) -> String {
        let is_in_word = |it: char| it.is_alphanumeric() || "_'/".contains(it);
        let mut result = String::new();
        for piece in text.split_inclusive(|it| !is_in_word(it)) {
            let (word, end) =
                piece.split_at(piece.find(|it| !is_in_word(it)).unwrap_or(piece.len()));

            match self.0.get(word) {
                Some(path) => result.extend([path, end]),
                None if end == "." && (word == FILE || is_included(word)) => {}
                None => result.extend([without_index(word), end]),
            }
        }
        result
    }
}

/// `X`, for `X/2`.
pub(crate) fn without_index(word: &str) -> &str {
    word.split_once('/').map(|it| it.0).filter(|name| !name.is_empty()).unwrap_or(word)
}

fn is_included(word: &str) -> bool {
    word.split_once('/').is_some_and(|(name, _)| name == INCLUDED)
}
