//! The `action` of a `preprocess` field, as programs that can be run again on another text.

use std::path::PathBuf;

use super::Reader;
use super::modules::stanza_names;
use super::tree::Form;
use super::variables::Binding;
use crate::files::join;
use crate::rewriting::INPUT;
use crate::sexp::{Sexp, Word};
use crate::{Fault, Problem, Step};

impl Reader<'_> {
    /// `None` if the action does more than run programs and copy its input, or lacks a program.
    pub(super) fn steps(&mut self, form: &Form, action: &Sexp) -> Option<Vec<Step>> {
        match (action.head()?, action.arguments()) {
            ("progn", actions) => {
                let steps = actions.iter().map(|action| self.steps(form, action));
                Some(steps.collect::<Option<Vec<_>>>()?.concat())
            }
            ("cat", [file]) if file.text() == Some(INPUT) => Some(vec![Step::CopyInput]),
            ("run", words) => Some(vec![self.run_step(form, words, INPUT)?]),
            _ => None,
        }
    }

    /// `input` stands for the file in the words.
    pub(super) fn run_step(&mut self, form: &Form, words: &[Sexp], input: &str) -> Option<Step> {
        let mut expanded = Vec::new();
        for word in words {
            let bindings = self.paths_in(form, word.word()?)?;
            expanded.extend(self.expand(form, word.word()?, &bindings).ok()?);
        }
        let (program, arguments) = expanded.split_first()?;
        let arguments = arguments.iter().map(|it| it.replace(input, INPUT)).collect();
        Some(Step::Run { program: self.program(program)?, arguments })
    }

    /// The values of some words, in which paths lead into the build folder.
    pub(super) fn expand_arguments<'s>(
        &mut self,
        form: &Form,
        words: impl IntoIterator<Item = &'s Sexp>,
    ) -> Result<Vec<String>, Problem> {
        let mut arguments = Vec::new();
        for argument in words {
            let word = argument.word().ok_or(Fault::Expected("a word, without parentheses"));
            let values = word.and_then(|word| {
                let paths = self.paths_in(form, word).unwrap_or_default();
                self.expand(form, word, &paths)
            });
            arguments.extend(values.map_err(|fault| form.problem(argument, fault))?);
        }
        Ok(arguments)
    }

    /// The variables that are paths. A preprocessor runs at the root of the build folder.
    fn paths_in(&self, form: &Form, word: &Word) -> Option<Vec<Binding>> {
        let mut bindings = Vec::new();
        for name in word.variable_names() {
            let path = match name.split_once(':').unwrap_or((name, "")) {
                ("input-file", _) => INPUT.into(),
                ("dep" | "path" | "exe", file) => self.built_file(form, file)?,
                ("bin", program) | (program @ ("ocaml" | "ocamlc"), "") => self.program(program)?,
                ("project_root", _) => self.tree.built(&self.tree.project_of(form).root),
                ("workspace_root", _) => self.tree.build_folder.clone(),
                _ => continue,
            };
            bindings.push((name.to_owned(), vec![path.to_str()?.to_owned()]));
        }
        Some(bindings)
    }

    fn built_file(&self, form: &Form, file: &str) -> Option<PathBuf> {
        let built = self.tree.built(&self.tree.path_from(form, file));
        self.files.is_file(&built).then_some(built)
    }

    /// A path from the root, else the public name of one of the workspace's programs, else a name on the `PATH`.
    fn program(&self, name: &str) -> Option<PathBuf> {
        if name.contains('/') {
            let built = join(&self.tree.build_folder, name);
            return self.files.is_file(&built).then_some(built);
        }
        for &form in self.libraries.forms.iter().filter(|it| it.sexp.head() != Some("library")) {
            let mut public = [form.sexp.values("public_name"), form.sexp.values("public_names")]
                .into_iter()
                .flatten();
            if let Some(position) = public.position(|public| public.text() == Some(name)) {
                let own = stanza_names(&form.sexp).get(position)?.text()?;
                return self.built_file(form, &format!("{own}.exe"));
            }
        }
        let beside_ocaml = self.installation.and_then(|found| found.program_folder.clone());
        let folders = beside_ocaml.into_iter().chain(self.environment.folders("PATH"));
        let file = format!("{name}{}", std::env::consts::EXE_SUFFIX);
        folders.map(|folder| folder.join(&file)).find(|program| self.files.is_file(program))
    }
}
