//! Puts a refusal in the source's names. A derivation keeps the rules' own, which are distinct.

use rustc_hash::FxHashMap;

use crate::fragment::FILE;
use crate::refusal::{Reason, Refusal};
use crate::variable::{Name, Var};

/// The path by which the source knows each of RMC's type variables.
#[derive(Default)]
pub(crate) struct Glossary(FxHashMap<String, String>);

impl Glossary {
    /// The first path that a variable is given is the place of its definition, and is kept.
    pub(crate) fn add(&mut self, var: &Var, path: &[Name]) {
        self.0.entry(format!("'{var}")).or_insert_with(|| path.join("."));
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
            let bare = match word.split_once('/') {
                Some((name, _)) if !name.is_empty() => name,
                _ => word,
            };
            match self.0.get(word) {
                Some(path) => result.extend([path, end]),
                None if (word, end) == (FILE, ".") => {}
                None => result.extend([bare, end]),
            }
        }
        result
    }
}
