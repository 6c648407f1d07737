//! What an adopted stanza has in its `dune` file: a `preprocess` field, and a rule that makes its plan.
//!
//! The rule reads the project's sources where they lie, as `rondo check` does. It depends on
//! `(universe)`, since no list could name all that a layout may rest on, installed libraries
//! included. It also depends on the generated sources that it may read, so that those are made first.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use rondo_project::sexp::{self, Sexp, quote};
use rondo_project::{Kind, LibraryId, Module, Preprocess, Source, Stanza, Workspace};

use crate::rewriters::{self, Rewriters};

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
    let listed: BTreeSet<&str> =
        rule.iter().flat_map(|it| it.values("deps")).filter_map(Sexp::text).collect();
    generated_names(project, stanza).iter().all(|name| listed.contains(name.as_str()))
}

pub(crate) fn field(stanza: &Stanza, rewriters: Option<&Rewriters>) -> String {
    let plan = plan_name(stanza);
    let options = rewriters.map(|it| it.options(stanza)).unwrap_or_default();
    format!(
        "(preprocess\n (action\n  (run rondo pp --from %{{dep:{plan}}}{options} %{{input-file}})))"
    )
}

pub(crate) fn rule(
    project: &Workspace,
    stanza: &Stanza,
    scope: Scope,
    has_rewriters: bool,
) -> String {
    let plan = quote(&plan_name(stanza));
    let mut made = generated_names(project, stanza);
    made.extend(preprocessed_names(project, stanza));
    made.extend(has_rewriters.then(|| rewriters::driver(stanza)));
    let generated: String = made.iter().map(|it| format!("\n  {}", quote(it))).collect();
    let all = if scope == Scope::All { " --all" } else { "" };
    format!(
        "(rule\n (targets {plan})\n (deps\n  (universe)\n  (sandbox none){generated})\n (action\n  \
         (chdir\n   %{{workspace_root}}\n   (run rondo pp{all} --plan %{{targets}}))))"
    )
}

/// Whether a `preprocess` field is one that `rondo adopt` wrote.
pub(crate) fn is_own_field(field: &Sexp) -> bool {
    let run = field.values("action").first().filter(|it| it.head() == Some("run"));
    run.is_some_and(|run| {
        run.arguments().iter().map(Sexp::text).take(2).eq([Some("rondo"), Some("pp")])
    })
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

/// The modules of the workspace's libraries that a stanza requires.
fn modules_below<'a>(
    project: &'a Workspace,
    stanza: &'a Stanza,
) -> impl Iterator<Item = &'a Module> {
    let libraries = stanza.closure.iter().filter_map(|dependency| match dependency.library {
        LibraryId::Workspace(id) => Some(project.stanza(id)),
        LibraryId::Installed(_) => None,
    });
    libraries.flat_map(|library| &library.modules)
}

/// How a stanza's `dune` file names a target, which is given from the root.
fn dependency(project: &Workspace, stanza: &Stanza, target: &Path) -> String {
    let path = relative(&stanza.folder, &project.root.join(target));
    path.iter().map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/")
}

/// The sources that dune has to make, of a stanza and of the libraries below it.
fn generated_names(project: &Workspace, stanza: &Stanza) -> BTreeSet<String> {
    let sources = modules_below(project, stanza).chain(&stanza.modules).flat_map(Module::sources);
    let builds = sources.filter_map(|source| source.build.as_ref());
    builds.map(|build| dependency(project, stanza, build.target.as_ref())).collect()
}

/// A result of each preprocessor below a stanza. Once dune has made that, Rondo can run it too.
fn preprocessed_names(project: &Workspace, stanza: &Stanza) -> Vec<String> {
    let mut places = Vec::new();
    let result = |module: &Module| {
        let place = match &module.preprocess {
            Preprocess::Action(action) if !action.is_rondo() => &action.place,
            Preprocess::Rewriters(rewriters) if !rewriters.is_staged => &rewriters.place,
            _ => return None,
        };
        let is_first = !places.contains(place);
        places.extend(is_first.then(|| place.clone()));
        module.sources().next().filter(|_| is_first).map(Source::preprocessed_name)
    };
    let results = modules_below(project, stanza).filter_map(result);
    results.map(|target| dependency(project, stanza, &target)).collect()
}

pub(crate) fn relative(base: &Path, path: &Path) -> PathBuf {
    let way = |(steps, outer): (usize, &Path)| {
        Some(PathBuf::from_iter(vec![".."; steps]).join(path.strip_prefix(outer).ok()?))
    };
    base.ancestors().enumerate().find_map(way).unwrap_or_else(|| path.to_owned())
}
