//! The compiler's flags: dune's defaults, `env`, and a stanza's own.

use std::path::PathBuf;

use super::Reader;
use super::sets::Sets;
use super::tree::{FolderId, Form};
use crate::files::join;
use crate::sexp::Sexp;
use crate::{Fault, Flags, Problem, WarningFlag};

/// The value of `%{dune-warnings}`, which up to language 3.20 is part of `:standard`.
pub(super) fn dune_warnings(language: (u32, u32), profile: &str) -> Vec<String> {
    if profile != "dev" {
        return words("-w -40");
    }
    let thirties = if language < (3, 13) { "@30..39" } else { "@31..39" };
    let later = if language < (3, 3) { "" } else { "@67@69" };
    words(&format!(
        "-w @1..3@5..28{thirties}@43@46..47@49..57@61..62{later}-40 -strict-sequence -strict-formats"
    ))
}

fn default_flags(language: (u32, u32), profile: &str) -> Vec<String> {
    let has_own_warnings = language < (3, 21);
    let mut flags = if has_own_warnings { dune_warnings(language, profile) } else { Vec::new() };
    if profile == "dev" {
        flags.extend(words("-short-paths -keep-locs"));
        flags.extend(words(if has_own_warnings { "" } else { "-warn-error +a" }));
    }
    flags
}

fn words(text: &str) -> Vec<String> {
    text.split_whitespace().map(str::to_owned).collect()
}

impl Reader<'_> {
    pub(super) fn flags(&mut self, form: &Form, problems: &mut Vec<Problem>) -> Flags {
        let standard = self.standard_flags(form.folder);
        let mut all = self.apply_flags(form, &form.sexp, standard, problems);
        if form.sexp.field("stdlib").is_some() {
            all.extend(words("-nopervasives -nostdlib"));
        }
        if self.tree.folder_of(form).is_vendored {
            all.extend(words("-w -a -alert -all"));
        }
        if let Some(flag) = all.iter().find(|flag| matches!(flag.as_str(), "-pp" | "-ppx")) {
            let field = form.sexp.field("flags").unwrap_or(&form.sexp);
            problems.push(form.problem(field, Fault::PreprocessorFlag(flag.clone())));
        }
        self.digest(all)
    }

    /// Applies the `env` of the workspace, then that of each folder from the project's root down.
    fn standard_flags(&mut self, folder: FolderId) -> Vec<String> {
        let tree = self.tree;
        let chain: Vec<FolderId> =
            std::iter::successors(Some(folder), |&id| tree.folders[id].parent).collect();
        let known = chain.iter().position(|id| self.folder_flags.contains_key(id));
        let mut flags = match known {
            Some(index) => self.folder_flags[&chain[index]].clone(),
            None => {
                let language = tree.projects[tree.folders[folder].project].language;
                self.apply_env(&tree.settings, default_flags(language, &tree.profile))
            }
        };
        for &id in chain[..known.unwrap_or(chain.len())].iter().rev() {
            flags = self.apply_env(&tree.folders[id].forms, flags);
            self.folder_flags.insert(id, flags.clone());
        }
        flags
    }

    fn apply_env(&mut self, forms: &[Form], standard: Vec<String>) -> Vec<String> {
        let Some(form) = forms.iter().find(|form| form.sexp.head() == Some("env")) else {
            return standard;
        };
        let applies =
            |case: &&Sexp| case.head().is_some_and(|name| name == "_" || name == self.tree.profile);
        let Some(case) = form.sexp.arguments().iter().find(applies) else { return standard };
        let mut problems = Vec::new();
        let flags = self.apply_flags(form, case, standard, &mut problems);
        // The workspace's own `env` is applied once for each project.
        problems.retain(|problem| !self.problems.contains(problem));
        self.problems.extend(problems);
        flags
    }

    fn apply_flags(
        &mut self,
        form: &Form,
        owner: &Sexp,
        standard: Vec<String>,
        problems: &mut Vec<Problem>,
    ) -> Vec<String> {
        let Some(field) = owner.field("flags") else { return standard };
        let sets = Sets { form, standard: &standard, normalise: str::to_owned };
        let evaluated = self.evaluate_set(&sets, field.arguments());
        let left_out = |Problem { place, fault }| Fault::FlagsLeftOut(Box::new(fault)).at(place);
        problems.extend(evaluated.problems.into_iter().map(left_out));
        evaluated.elements.into_iter().map(|element| element.text).collect()
    }

    fn digest(&self, all: Vec<String>) -> Flags {
        let mut flags = Flags::default();
        let mut rest = all.iter().map(String::as_str);
        while let Some(flag) = rest.next() {
            let (name, attached) =
                flag.split_once('=').map_or((flag, None), |(name, value)| (name, Some(value)));
            let mut argument = || attached.or_else(|| rest.next());
            match name {
                "-open" => flags.opens.extend(argument().map(str::to_owned)),
                "-w" => flags.warnings.extend(argument().map(|it| WarningFlag::W(it.into()))),
                "-alert" => {
                    flags.warnings.extend(argument().map(|it| WarningFlag::Alert(it.into())))
                }
                "-I" => flags
                    .includes
                    .extend(argument().and_then(|folder| self.included_folder(folder))),
                // Their arguments may look like flags.
                "-warn-error" | "-ccopt" | "-cclib" => _ = argument(),
                "-rectypes" | "-no-rectypes" => flags.rectypes = name == "-rectypes",
                "-nolabels" | "-labels" => flags.nolabels = name == "-nolabels",
                "-strict-sequence" | "-no-strict-sequence" => {
                    flags.strict_sequence = name == "-strict-sequence"
                }
                "-nopervasives" => flags.nopervasives = true,
                "-nostdlib" => flags.nostdlib = true,
                _ => {}
            }
        }
        Flags { all, ..flags }
    }

    /// The compiler runs in the build folder, and takes `+` for its own library.
    fn included_folder(&self, folder: &str) -> Option<PathBuf> {
        match folder.strip_prefix('+') {
            Some(inside) => Some(join(&self.installation?.library_folder, inside)),
            None => Some(join(&self.tree.build_folder, folder)),
        }
    }
}
