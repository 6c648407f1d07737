//! What dune has to make before a plan: generated sources, and preprocessors.
//!
//! A file is listed as a glob that matches only it. Dune then waits for it if some rule makes it,
//! and otherwise does not mind, so an entry that has become useless does no harm.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rondo_project::sexp::{self, Sexp, quote};
use rondo_project::{LibraryId, Module, Preprocess, Source, Stanza, StanzaId, Workspace};

use crate::adoption::from_stanza;
use crate::watching;
use crate::written::Written;

/// The fields that Rondo reads, and in which a file may stand for some words.
const READING_FIELDS: [&str; 4] = ["flags", "libraries", "modules", "preprocess"];

pub(crate) type PreprocessorKey = *const ();

/// The files that a stanza's rule waits for.
pub(crate) struct Awaited(BTreeSet<String>);

impl Awaited {
    pub(crate) fn of(rule: Option<&Sexp>) -> Awaited {
        let entries = rule.iter().flat_map(|it| it.values("deps"));
        let globs = entries.filter(|it| it.head() == Some("glob_files"));
        Awaited(globs.filter_map(|it| it.arguments().first()?.text()).map(str::to_owned).collect())
    }

    /// `target` is absolute, or given from the root.
    pub(crate) fn has(&self, project: &Workspace, stanza: &Stanza, target: &Path) -> bool {
        self.0.contains(&glob(project, stanza, target))
    }
}

pub(crate) fn glob(project: &Workspace, stanza: &Stanza, target: &Path) -> String {
    let path = from_stanza(stanza, &rondo_project::join(&project.root, target));
    let (folder, name) = path.split_at(path.rfind('/').map_or(0, |slash| slash + 1));
    let escaped = |c: char| "*?[]{},\\".contains(c).then_some('\\').into_iter().chain([c]);
    folder.chars().chain(name.chars().flat_map(escaped)).collect()
}

/// The entries of a rule's `deps`. The globs that it has already are kept, since they may be for
/// another profile or platform. `programs` are what the stanza's own preprocessors name.
pub(crate) fn entries(
    project: &Workspace,
    stanza: &Stanza,
    written: &Written<'_>,
    programs: Vec<String>,
) -> Vec<String> {
    let mut awaited = Awaited::of(written.rule);
    awaited.0.retain(|it| !watching::is_for_folder(it));
    let below: Vec<&Module> =
        libraries_below(stanza).flat_map(|id| &project.stanza(id).modules).collect();
    let sources =
        below.iter().flat_map(|it| it.sources()).chain(stanza.modules.iter().flat_map(inputs));
    let sources: Vec<&Source> = sources.collect();
    let watched = watching::entries(project, stanza, sources.iter().copied());
    for build in sources.iter().filter_map(|source| source.build.as_ref()) {
        awaited.0.insert(glob(project, stanza, build.target.as_ref()));
    }
    // Once dune has made one result of a preprocessor, Rondo can run it too.
    let mut ready = ready_preprocessors(project, stanza, &awaited);
    for module in below {
        if let Some((key, source)) = preprocessor(module).zip(module.sources().next())
            && !ready.contains(&key)
        {
            ready.push(key);
            awaited.0.insert(glob(project, stanza, &source.preprocessed_name()));
        }
    }
    let fields = READING_FIELDS.iter().filter_map(|name| written.stanza.field(name));
    let mut read: Vec<PathBuf> =
        fields.flat_map(files_read).map(|it| stanza.folder.join(it)).collect();
    read.extend(stanza.modules.iter().filter_map(|it| read_for_grammar(project, it)).flatten());
    awaited.0.extend(read.iter().map(|file| glob(project, stanza, file)));

    // The globs are sorted together, so that one comes out where it is found the next time.
    let globs = awaited.0.iter().map(|it| format!("(glob_files {})", quote(it)));
    let (trees, more): (Vec<_>, Vec<_>) =
        watched.into_iter().partition(|it| it.starts_with("(source_tree"));
    let mut entries = [trees, Vec::from_iter(globs.chain(more).collect::<BTreeSet<_>>())].concat();
    let menhir =
        stanza.modules.iter().any(|it| it.grammar.is_some()).then(|| "%{bin:menhir}".into());
    let declared = written.stanza.values("preprocessor_deps").iter().map(|it| written.spelling(it));
    for entry in programs.into_iter().chain(menhir).chain(declared) {
        entries.extend((!entries.contains(&entry)).then_some(entry));
    }
    entries
}

pub(crate) fn libraries_below(stanza: &Stanza) -> impl Iterator<Item = StanzaId> {
    stanza.closure.iter().filter_map(|dependency| match dependency.library {
        LibraryId::Workspace(id) => Some(id),
        LibraryId::Installed(_) => None,
    })
}

/// What the plan of its stanza reads of a module. An inferred parser comes only after the plan.
pub(crate) fn inputs(module: &Module) -> Vec<&Source> {
    match &module.grammar {
        Some(grammar) => grammar.inputs.iter().collect(),
        None => module.sources().collect(),
    }
}

/// Tells the preprocessor of a module from others. The modules that have one share it.
pub(crate) fn preprocessor(module: &Module) -> Option<PreprocessorKey> {
    match &module.preprocess {
        Preprocess::Action(action) if !action.is_rondo() => Some(Arc::as_ptr(action).cast()),
        Preprocess::Rewriters(rewriters) => Some(Arc::as_ptr(rewriters).cast()),
        _ => None,
    }
}

/// The preprocessors below a stanza, of which its rule waits for some result.
pub(crate) fn ready_preprocessors(
    project: &Workspace,
    stanza: &Stanza,
    awaited: &Awaited,
) -> Vec<PreprocessorKey> {
    let modules = libraries_below(stanza).flat_map(|id| &project.stanza(id).modules);
    let is_awaited = |it: &Source| awaited.has(project, stanza, &it.preprocessed_name());
    modules.filter_map(|it| preprocessor(it).filter(|_| it.sources().any(is_awaited))).collect()
}

/// The files that the flags of an inferred parser come from.
fn read_for_grammar(project: &Workspace, module: &Module) -> Option<Vec<PathBuf>> {
    let (place, source) = (&module.grammar.as_ref()?.place, module.sources().next()?);
    let parsed = sexp::parse(&std::fs::read(&*place.file).ok()?);
    let beside = |file: &str| project.root.join(&source.name).with_file_name(file);
    Some(files_read(parsed.at(place.range)?).into_iter().map(beside).collect())
}

/// The files that `(:include FILE)` and `%{read:FILE}` name.
fn files_read(form: &Sexp) -> Vec<&str> {
    let included = form.arguments().first().filter(|_| form.head() == Some(":include"));
    let included = included.and_then(Sexp::word).filter(|it| it.variables.is_empty());
    let variables = form.word().into_iter().flat_map(|word| word.variable_names());
    let read = variables.filter_map(|it| it.split_once(':')).filter(|it| it.0.starts_with("read"));
    let own = included.map(|it| it.text.as_str()).into_iter().chain(read.map(|it| it.1));
    own.chain(form.items().iter().flat_map(files_read)).collect()
}
