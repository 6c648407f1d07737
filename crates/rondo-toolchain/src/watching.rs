//! How a rule depends on the written sources that it may read. `dune build --watch` runs it again
//! only when one of its dependencies has changed, whether or not it has `(universe)`.
//!
//! Dune has no word for just the written sources of a folder. Each of the ways below also takes in
//! files that rules make, and one of those might need the plan.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use rondo_project::sexp::{self, Sexp, quote};
use rondo_project::{Source, Stanza, Workspace};

use crate::adoption::from_stanza;
use crate::needs::glob;

/// Every `.ml` and `.mli`, but for the `.pp.ml` and `.pp.mli` that are made from the plan.
const SOURCES: &str = "{*[!p],*[!p]p,*[!.]pp,p,pp}.{ml,mli}";

/// Entries of `deps` that take in those of the sources that are written.
pub(crate) fn entries<'a>(
    project: &Workspace,
    stanza: &Stanza,
    sources: impl Iterator<Item = &'a Source>,
) -> Vec<String> {
    let mut folders: BTreeMap<&Path, Vec<&Path>> = BTreeMap::new();
    for source in sources.filter(|it| it.build.is_none()) {
        source
            .path
            .parent()
            .into_iter()
            .for_each(|it| folders.entry(it).or_default().push(&source.path));
    }
    folders.entry(&stanza.folder).or_default();
    let (mut entries, mut trees) = (Vec::new(), Vec::<&Path>::new());
    for (folder, files) in folders {
        if trees.iter().any(|tree| folder.starts_with(tree)) {
            continue;
        }
        if !may_promote(project, folder) {
            trees.push(folder);
            let path = from_stanza(stanza, folder);
            entries.push(format!(
                "(source_tree {})",
                quote(if path.is_empty() { "." } else { &path })
            ));
            continue;
        }
        let globs = match may_generate(folder) {
            true => files.iter().map(|file| glob(project, stanza, file)).collect(),
            false => vec![from_stanza(stanza, &folder.join(SOURCES))],
        };
        entries.extend(globs.iter().map(|it| format!("(glob_files {})", quote(it))));
    }
    entries
}

/// What a rule depends on, besides single files.
pub(crate) struct Watched {
    trees: Vec<PathBuf>,
    folders: Vec<PathBuf>,
}

impl Watched {
    pub(crate) fn of(stanza: &Stanza, rule: Option<&Sexp>) -> Watched {
        let named = |kind| {
            let entries = rule.into_iter().flat_map(|it| it.values("deps"));
            entries
                .filter(move |it| it.head() == Some(kind))
                .filter_map(|it| it.arguments().first()?.text())
        };
        let path = |relative| rondo_project::join(&stanza.folder, relative);
        let folders =
            named("glob_files").filter_map(|it| it.strip_suffix(SOURCES)).map(path).collect();
        Watched { trees: named("source_tree").map(path).collect(), folders }
    }

    pub(crate) fn has(&self, file: &Path) -> bool {
        self.trees.iter().any(|tree| file.starts_with(tree))
            || self.folders.iter().any(|it| Some(&**it) == file.parent())
    }
}

pub(crate) fn is_for_folder(glob: &str) -> bool {
    glob.ends_with(SOURCES)
}

/// Whether a rule may put its target among the sources in or below a folder, as that of a
/// package's `.install` does at the root of its project.
fn may_promote(project: &Workspace, folder: &Path) -> bool {
    fn promotes(form: &Sexp) -> bool {
        form.atom().is_some_and(|it| it.starts_with("promote")) || form.items().iter().any(promotes)
    }
    let mut below =
        project.folders.range(folder.to_owned()..).take_while(|it| it.starts_with(folder));
    below.any(|it| it.join("dune-project").is_file() || forms_in(it).iter().any(promotes))
}

fn may_generate(folder: &Path) -> bool {
    forms_in(folder).iter().any(|form| match form.head() {
        Some("rule") => !form.value("targets").is_some_and(|it| it.ends_with(".rondo")),
        head => matches!(head, Some("menhir" | "include" | "copy_files" | "copy_files#")),
    })
}

fn forms_in(folder: &Path) -> Vec<Sexp> {
    sexp::parse(&std::fs::read(folder.join("dune")).unwrap_or_default()).forms
}
