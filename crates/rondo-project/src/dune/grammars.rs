//! The parsers whose types Menhir infers, by having OCaml compile them among their siblings.

use super::Reader;
use super::sets::Sets;
use super::tree::Form;
use crate::{Generator, Grammar, Module, Origin};

impl Reader<'_> {
    /// `module` is one of the stanza `owner`.
    pub(super) fn inferred_grammar(&mut self, owner: &Form, module: &Module) -> Option<Grammar> {
        let source = module.implementation.as_ref()?;
        let Origin::Generated(Generator::Menhir, place) = &source.origin else { return None };
        let (tree, file) = (self.tree, self.tree.root.join(&source.name));
        let mut forms =
            tree.folder_at(file.parent()?).unwrap_or(tree.folder_of(owner)).forms.iter();
        let form = forms.find(|form| form.place(&form.sexp) == *place)?;
        let sets = Sets { form, standard: &[], normalise: str::to_owned };
        let flags = self.evaluate_set(&sets, form.sexp.values("flags")).elements;
        let flags: Vec<String> = flags.into_iter().map(|it| it.text).collect();
        if form.sexp.value("infer") == Some("false") || flags.iter().any(|it| it == "--only-tokens")
        {
            return None;
        }
        let inputs = self.recipe(&file)?.inputs;
        let input = |file: &std::path::PathBuf| {
            let recipe = self.recipe(file)?;
            self.source(file, &recipe).ok()
        };
        let inputs = inputs.iter().map(input).collect::<Option<_>>()?;
        Some(Grammar { place: place.clone(), inputs, flags })
    }
}
