//! What a `rule` makes, and from what. No action is run, and only a copy is understood.

use std::path::PathBuf;

use super::Reader;
use super::contents::{Products, Recipe};
use super::glob::split_pattern;
use super::tree::Form;
use super::variables::Binding;
use crate::sexp::{Sexp, SexpKind};
use crate::{Generator, Origin};

impl Reader<'_> {
    /// A rule whose condition cannot be worked out is taken to apply. Its files then come from the
    /// build folder, where dune has decided.
    pub(super) fn rule_products(&mut self, form: &Form) -> Products {
        let is_enabled = self.is_enabled_by(form, "enabled_if");
        // The short form is `(rule ACTION)`.
        let action = form.sexp.field("action").unwrap_or(&form.sexp).arguments().first();
        let Some(action) = action.filter(|_| is_enabled != Ok(false)) else { return Vec::new() };

        let mut bindings = Vec::new();
        let mut reads = self.dependencies(form, form.sexp.values("deps"), &mut bindings);
        bindings.push(("deps".to_owned(), reads.clone()));
        let declared = form.sexp.field("targets").or_else(|| form.sexp.field("target"));
        let mut targets = self.words(form, declared.into_iter().flat_map(Sexp::arguments), &[]);
        bindings.extend(["targets", "target"].map(|name| (name.to_owned(), targets.clone())));

        let mut effects = Effects::default();
        effects.gather(action);
        targets.extend(self.words(form, effects.writes, &bindings));
        reads.extend(self.words(form, effects.reads, &bindings));
        reads.extend(effects.mentions);

        let place = form.place(&form.sexp);
        let inputs = reads.iter().map(|file| self.tree.path_from(form, file)).collect();
        let made = Recipe { origin: Origin::Generated(Generator::Rule, place.clone()), inputs };
        let mut products: Products =
            targets.into_iter().map(|target| (target, made.clone())).collect();
        if is_enabled.is_ok() {
            let copy = |(target, from)| {
                (target, Recipe { origin: Origin::Copied(place.clone()), inputs: vec![from] })
            };
            let copies: Products =
                self.copied_by(form, action, &bindings).into_iter().map(copy).collect();
            products.retain(|(target, _)| copies.iter().all(|(copied, _)| copied != target));
            products.extend(copies);
        }
        let local =
            |(target, recipe): (String, _)| (target.trim_start_matches("./").to_owned(), recipe);
        products.into_iter().map(local).filter(|(target, _)| !target.contains('/')).collect()
    }

    /// The targets and originals of an action that does nothing but copy.
    fn copied_by(
        &mut self,
        form: &Form,
        action: &Sexp,
        bindings: &[Binding],
    ) -> Vec<(String, PathBuf)> {
        let steps = if action.head() == Some("progn") {
            action.arguments()
        } else {
            std::slice::from_ref(action)
        };
        let copy = |step: &Sexp| {
            let (from, to) = match (step.head()?, step.arguments()) {
                ("copy" | "copy#", [from, to]) => (from, to),
                ("with-stdout-to", [to, cat])
                    if cat.head() == Some("cat") && cat.arguments().len() == 1 =>
                {
                    (&cat.arguments()[0], to)
                }
                _ => return None,
            };
            let [from] = &self.expand(form, from.word()?, bindings).ok()?[..] else { return None };
            Some((self.expand_one(form, to, bindings).ok()?, self.tree.path_from(form, from)))
        };
        steps.iter().map(copy).collect::<Option<_>>().unwrap_or_default()
    }

    /// The files among a rule's `deps`. A named group, `(:name …)`, also binds a variable.
    fn dependencies(
        &mut self,
        form: &Form,
        entries: &[Sexp],
        bindings: &mut Vec<Binding>,
    ) -> Vec<String> {
        let mut files = Vec::new();
        for entry in entries {
            match entry.head() {
                None => files.extend(self.words(form, [entry], &[])),
                Some("file") => files.extend(self.words(form, entry.arguments(), &[])),
                Some("glob_files") => {
                    for pattern in self.words(form, entry.arguments(), &[]) {
                        let (folder, glob) = split_pattern(&pattern);
                        let written = self
                            .written_contents(&self.tree.path_from(form, folder))
                            .files
                            .into_keys();
                        files.extend(
                            written
                                .filter(|name| glob.matches(name))
                                .map(|name| format!("{folder}{name}")),
                        );
                    }
                }
                Some(name) if name.starts_with(':') => {
                    let group = self.dependencies(form, entry.arguments(), bindings);
                    files.extend(group.iter().cloned());
                    bindings.push((name[1..].to_owned(), group));
                }
                Some(_) => {}
            }
        }
        files
    }

    /// The values of those items that are words, and can be worked out.
    fn words<'s>(
        &mut self,
        form: &Form,
        items: impl IntoIterator<Item = &'s Sexp>,
        bindings: &[Binding],
    ) -> Vec<String> {
        let words = items.into_iter().filter_map(Sexp::word);
        words.flat_map(|word| self.expand(form, word, bindings).unwrap_or_default()).collect()
    }
}

/// The files that an action names.
#[derive(Default)]
struct Effects<'a> {
    writes: Vec<&'a Sexp>,
    reads: Vec<&'a Sexp>,
    /// From `%{dep:…}` and its like.
    mentions: Vec<String>,
}

impl<'a> Effects<'a> {
    fn gather(&mut self, action: &'a Sexp) {
        if let SexpKind::Word(word) = &action.kind {
            let files = word.variable_names().filter_map(|name| name.split_once(':'));
            let files = files
                .filter(|(kind, _)| matches!(*kind, "dep" | "exe") || kind.starts_with("read"));
            return self.mentions.extend(files.map(|(_, file)| file.to_owned()));
        }
        match (action.head().unwrap_or_default(), action.arguments()) {
            (
                "with-stdout-to" | "with-stderr-to" | "with-outputs-to" | "write-file",
                [target, ..],
            ) => {
                self.writes.push(target);
            }
            ("copy" | "copy#" | "format-dune-file", [from, target]) => {
                self.reads.push(from);
                self.writes.push(target);
            }
            ("cat", files) => self.reads.extend(files),
            ("with-stdin-from" | "run", [file, ..]) => self.reads.push(file),
            ("no-infer", _) => return,
            _ => {}
        }
        action.arguments().iter().for_each(|inner| self.gather(inner));
    }
}
