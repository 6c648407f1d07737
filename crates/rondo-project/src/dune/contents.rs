//! The files that a folder has in dune's eyes: those written, copied, selected and generated.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use rondo_diagnostics::with_stack;

use super::Reader;
use super::glob::split_pattern;
use super::tree::Form;
use crate::sexp::Sexp;
use crate::{Fault, Generator, Origin, Problem};

#[derive(Clone, Default)]
pub(super) struct Contents {
    pub(super) files: BTreeMap<String, Recipe>,
    /// Each means that some files may be left out.
    pub(super) problems: Vec<Problem>,
}

/// How dune comes by a file.
#[derive(Clone)]
pub(super) struct Recipe {
    pub(super) origin: Origin,
    /// The original of a copy, or what a generator reads.
    pub(super) inputs: Vec<PathBuf>,
}

pub(super) type Products = Vec<(String, Recipe)>;

impl Reader<'_> {
    pub(super) fn contents(&mut self, path: &Path) -> Rc<Contents> {
        if let Some(known) = self.contents.get(path) {
            return known.clone();
        }
        let mut contents = self.written_contents(path);
        // Folders that copy from each other, which dune refuses, see only what is written.
        self.contents.insert(path.to_owned(), Rc::new(contents.clone()));
        for form in self.tree.folder_at(path).into_iter().flat_map(|folder| &folder.forms) {
            let products = with_stack(|| self.products(form)).unwrap_or_else(|problem| {
                contents.problems.push(problem);
                Vec::new()
            });
            let keeps_written = keeps_written(&form.sexp);
            for (name, recipe) in products {
                if !(keeps_written && contents.files.contains_key(&name)) {
                    contents.files.insert(name, recipe);
                }
            }
        }
        let contents = Rc::new(contents);
        self.contents.insert(path.to_owned(), contents.clone());
        contents
    }

    pub(super) fn recipe(&mut self, file: &Path) -> Option<Recipe> {
        self.contents(file.parent()?).files.get(file.file_name()?.to_str()?).cloned()
    }

    pub(super) fn written_contents(&self, path: &Path) -> Contents {
        let names = match self.tree.folder_at(path) {
            Some(folder) => folder.files.clone(),
            None => self
                .files
                .list(path)
                .into_iter()
                .filter(|entry| !entry.is_folder)
                .map(|entry| entry.name)
                .collect(),
        };
        let written = |name| (name, Recipe { origin: Origin::Written, inputs: Vec::new() });
        Contents { files: names.into_iter().map(written).collect(), problems: Vec::new() }
    }

    fn products(&mut self, form: &Form) -> Result<Products, Problem> {
        let generator = match form.sexp.head().unwrap_or_default() {
            "rule" => return Ok(self.rule_products(form)),
            "copy_files" | "copy_files#" => return self.copies(form),
            "ocamllex" => Generator::Ocamllex,
            "ocamlyacc" => Generator::Ocamlyacc,
            "menhir" => Generator::Menhir,
            "generate_sites_module" => Generator::Dune,
            _ => return Ok(self.selections(form)),
        };
        Ok(if self.is_enabled_by(form, "enabled_if")? {
            self.generated(form, generator)
        } else {
            Vec::new()
        })
    }

    fn generated(&self, form: &Form, generator: Generator) -> Products {
        let (input, outputs): (&str, &[&str]) = match generator {
            Generator::Ocamllex => ("mll", &["ml"]),
            Generator::Ocamlyacc | Generator::Menhir => ("mly", &["ml", "mli"]),
            Generator::Rule | Generator::Dune => ("", &["ml"]),
        };
        let list =
            form.sexp.field("modules").or_else(|| form.sexp.field("module")).unwrap_or(&form.sexp);
        let names: Vec<&str> = list.arguments().iter().filter_map(Sexp::text).collect();
        let modules: Vec<(&str, &[&str])> = match form.sexp.value("merge_into") {
            Some(merged) => vec![(merged, &names)],
            None => names.iter().copied().zip(names.chunks(1)).collect(),
        };
        let mut products = Vec::new();
        for (module, sources) in modules {
            let sources = sources.iter().filter(|_| !input.is_empty());
            let inputs =
                sources.map(|name| self.tree.path_from(form, &format!("{name}.{input}"))).collect();
            let recipe =
                Recipe { origin: Origin::Generated(generator, form.place(&form.sexp)), inputs };
            products.extend(
                outputs.iter().map(|output| (format!("{module}.{output}"), recipe.clone())),
            );
        }
        products
    }

    fn copies(&mut self, form: &Form) -> Result<Products, Problem> {
        if !self.is_enabled_by(form, "enabled_if")? {
            return Ok(Vec::new());
        }
        let malformed = || {
            form.problem(
                &form.sexp,
                Fault::Expected("`(copy_files GLOB)` or `(copy_files (files GLOB))`"),
            )
        };
        let pattern = form
            .sexp
            .field("files")
            .unwrap_or(&form.sexp)
            .arguments()
            .first()
            .ok_or_else(malformed)?;
        let pattern =
            self.expand_one(form, pattern, &[]).map_err(|fault| form.problem(pattern, fault))?;
        let (folder, glob) = split_pattern(&pattern);
        let folder = self.tree.path_from(form, folder);
        let originals = match form.sexp.field("only_sources") {
            Some(_) if self.is_enabled_by(form, "only_sources")? => {
                Rc::new(self.written_contents(&folder))
            }
            _ => self.contents(&folder),
        };
        let copy = |name: &String| {
            (
                name.clone(),
                Recipe {
                    origin: Origin::Copied(form.place(&form.sexp)),
                    inputs: vec![folder.join(name)],
                },
            )
        };
        Ok(originals.files.keys().filter(|name| glob.matches(name)).map(copy).collect())
    }

    fn selections(&mut self, form: &Form) -> Products {
        let id = self.libraries.id_of(form).filter(|&id| self.is_enabled(id) != Ok(false));
        let links = id.and_then(|id| self.links(id)).unwrap_or_default();
        let selections = links.choices.iter().map(|choice| {
            let inputs =
                choice.source.iter().map(|source| self.tree.path_from(form, source)).collect();
            (
                choice.target.clone(),
                Recipe { origin: Origin::Selected(choice.place.clone()), inputs },
            )
        });
        selections.collect()
    }
}

/// A fallback gives way to a written file, and a promoted file is as good as its rule's result.
fn keeps_written(stanza: &Sexp) -> bool {
    let mode = stanza.values("mode").first();
    stanza.field("fallback").is_some() || mode.is_some_and(|mode| mode.text() != Some("standard"))
}
