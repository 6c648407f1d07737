//! What an adopted stanza has in its `dune` file: a `preprocess` field, and a rule that makes its plan.
//!
//! The rule reads the project's sources where they lie, as `rondo check` does. It depends on
//! `(universe)`, since no list could name all that a layout may rest on, installed libraries
//! included. It also depends on the generated sources that it may read, so that those are made first.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use rondo_project::sexp::{self, Sexp, quote};
use rondo_project::{Kind, LibraryId, Module, Source, Stanza, Workspace};

/// Which files of a stanza Rondo compiles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// Those that need it.
    Needed,
    All,
}

/// The file in the stanza's folder that its rule makes.
pub fn plan_name(stanza: &Stanza) -> String {
    let name = stanza.names.first().map_or("", String::as_str);
    match stanza.kind {
        Kind::Library(_) => format!("{name}.rondo"),
        Kind::Executables | Kind::Tests => format!("{name}.exe.rondo"),
    }
}

/// Whether the stanza's rule waits for every generated source that its plan may need.
pub fn is_up_to_date(project: &Workspace, stanza: &Stanza) -> bool {
    let parsed = sexp::parse(&std::fs::read(&*stanza.place.file).unwrap_or_default());
    let rule = neighbours(&parsed.forms, stanza).and_then(|forms| find_rule(forms, stanza));
    let listed: BTreeSet<&str> = rule.iter().flat_map(|it| it.values("deps")).filter_map(Sexp::text).collect();
    generated_names(project, stanza).iter().all(|name| listed.contains(name.as_str()))
}

pub(crate) fn field(stanza: &Stanza) -> String {
    let plan = plan_name(stanza);
    format!("(preprocess\n (action\n  (run rondo pp --from %{{dep:{plan}}} %{{input-file}})))")
}

pub(crate) fn rule(project: &Workspace, stanza: &Stanza, scope: Scope) -> String {
    let plan = quote(&plan_name(stanza));
    let generated: String = generated_names(project, stanza).iter().map(|it| format!("\n  {}", quote(it))).collect();
    let all = if scope == Scope::All { " --all" } else { "" };
    format!(
        "(rule\n (targets {plan})\n (deps\n  (universe)\n  (sandbox none){generated})\n (action\n  \
         (chdir\n   %{{workspace_root}}\n   (run rondo pp{all} --plan %{{targets}}))))"
    )
}

/// Whether a `preprocess` field is one that `rondo adopt` wrote.
pub(crate) fn is_own_field(field: &Sexp) -> bool {
    let run = field.values("action").first().filter(|it| it.head() == Some("run"));
    run.is_some_and(|run| run.arguments().iter().map(Sexp::text).take(2).eq([Some("rondo"), Some("pp")]))
}

/// The forms among which the stanza stands: those of its file, or of its `subdir`.
pub(crate) fn neighbours<'a>(mut forms: &'a [Sexp], stanza: &Stanza) -> Option<&'a [Sexp]> {
    loop {
        let around = forms.iter().find(|form| form.range.contains(stanza.place.range))?;
        if around.range == stanza.place.range {
            return Some(forms);
        }
        forms = around.items();
    }
}

pub(crate) fn find_rule<'a>(forms: &'a [Sexp], stanza: &Stanza) -> Option<&'a Sexp> {
    let plan = plan_name(stanza);
    forms.iter().find(|form| form.head() == Some("rule") && form.value("targets") == Some(&plan))
}

/// The sources that dune has to make, of a stanza and of the workspace's libraries below it.
fn generated<'a>(project: &'a Workspace, stanza: &'a Stanza) -> impl Iterator<Item = &'a Source> {
    let below = stanza.closure.iter().filter_map(|dependency| match dependency.library {
        LibraryId::Workspace(id) => Some(project.stanza(id)),
        LibraryId::Installed(_) => None,
    });
    let modules = below.chain([stanza]).flat_map(|stanza| &stanza.modules);
    modules.flat_map(Module::sources).filter(|source| source.build.is_some())
}

/// Their paths from the stanza's folder.
fn generated_names(project: &Workspace, stanza: &Stanza) -> BTreeSet<String> {
    let name = |source: &Source| {
        let path = relative(&stanza.folder, &project.root.join(&source.build.as_ref()?.target));
        Some(path.iter().map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/"))
    };
    generated(project, stanza).filter_map(name).collect()
}

pub(crate) fn relative(base: &Path, path: &Path) -> PathBuf {
    let way = |(steps, outer): (usize, &Path)| {
        Some(PathBuf::from_iter(vec![".."; steps]).join(path.strip_prefix(outer).ok()?))
    };
    base.ancestors().enumerate().find_map(way).unwrap_or_else(|| path.to_owned())
}
