//! What the circumstances of files add to a report, and take from it.

use std::fs;
use std::path::Path;

use rondo_diagnostics::{Code, Diagnostic, FileId, Range, Span};
use rondo_names::Namespace;
use rondo_resolve::hir::Scope;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Workspace;
use super::reading::Reading;

/// The extension of a generator's input, and the generator.
pub(super) const GENERATORS: [(&str, &str); 2] =
    [("mll", "`ocamllex`"), ("mly", "`menhir` or `ocamlyacc`")];

impl Workspace {
    /// Completes what the stages have found in these files. Each problem of a project is there once.
    pub(crate) fn complete_problems(&self, files: &[FileId], found: &mut Vec<Diagnostic>) {
        for diagnostic in found.iter_mut().filter(|it| it.code == Code::UnboundName) {
            self.blame_flags(diagnostic);
            diagnostic.help = self.way_to_module(diagnostic.span).or(diagnostic.help.take());
        }
        let mut of_projects = Vec::new();
        let asked = self.projects.problems.iter().cloned();
        for problem in asked.chain(found.extract_if(.., |it| self.is_dune_file(it.span.file))) {
            if !of_projects.contains(&problem) {
                of_projects.push(problem);
            }
        }
        found.retain(|diagnostic| {
            let parsed = self.parsed(diagnostic.span.file);
            !parsed.is_provisional || parsed.diagnostics.contains(diagnostic)
        });
        // In a stanza, an attribute that no rewriter reads may be there for another build.
        let unbound = found.iter().filter(|it| it.code == Code::UnboundName);
        let lacking: FxHashSet<FileId> = unbound.map(|it| it.span.file).collect();
        let wants_derived = |file: FileId| {
            self.flags(file).is_none() || !self.projects.preprocesses || lacking.contains(&file)
        };
        found.retain(|it| it.code != Code::NotDerived || wants_derived(it.span.file));
        found.extend(of_projects);
        found.extend(files.iter().filter_map(|&file| self.stale_source(file)));
    }

    /// A file that dune copies is checked in each stanza that takes it, and is reported on once.
    pub(crate) fn drop_copies(&self, diagnostics: &mut Vec<Diagnostic>) {
        let mut first = FxHashMap::default();
        diagnostics.retain(|Diagnostic { span: Span { file, range }, message, .. }| {
            self.flags(*file).is_none()
                || first.entry((&self[*file].path, *range, message.clone())).or_insert(*file)
                    == file
        });
    }

    pub(crate) fn is_dune_file(&self, file: FileId) -> bool {
        matches!(self[file].reading, Reading::DuneFile)
    }

    /// An `-open` of a module that is not there would be an error in every file of its stanza.
    fn blame_flags(&self, diagnostic: &mut Diagnostic) {
        if let Reading::Compiled(compilation) = &self[diagnostic.span.file].reading
            && diagnostic.span.range == Range::default()
        {
            let message = format!("the flags have an `-open` that fails: {}", diagnostic.message);
            *diagnostic = Diagnostic::new(Code::Project, compilation.stanza, message)
                .help("correct the `-open`, or add the module's library to `libraries`");
        }
    }

    /// For an unbound module name in a stanza, how to reach a library's module of that name.
    fn way_to_module(&self, Span { file, range }: Span) -> Option<String> {
        let references = &self.scope(self[file].unit).map(|_| self.parsed(file))?.hir.references;
        let (_, reference) = references.iter().find(|&(id, _)| references.range(id) == range)?;
        if reference.namespace != Namespace::Module || matches!(reference.scope, Scope::Module(_)) {
            return None;
        }
        let (project, own) = self.stanza_of(file)?;
        project.way_to_module(own, self.names.text(reference.name))
    }

    /// Outside a project, nothing keeps a generated file in step with its input.
    fn stale_source(&self, file: FileId) -> Option<Diagnostic> {
        if !self.folders[self[self[file].unit].folder.0].has_generators {
            return None;
        }
        let modified = |path: &Path| fs::metadata(path).and_then(|it| it.modified()).ok();
        let path = &self[file].path;
        let made = modified(path).filter(|_| path.extension().is_some_and(|it| it == "ml"))?;
        let is_newer =
            |(extension, _): &(&str, &str)| modified(&path.with_extension(extension)) > Some(made);
        let (extension, generator) = GENERATORS.into_iter().find(is_newer)?;
        let input = path.with_extension(extension);
        let message = format!("this file is older than `{}`", input.display());
        let warning =
            Diagnostic::new(Code::StaleSource, Span { file, range: Range::default() }, message);
        Some(warning.help(format!("make it again with {generator}")))
    }
}
