//! What an adopted stanza has in its `dune` file: a `preprocess` field, and a rule that makes its plan.
//!
//! The rule reads the project's sources where they lie, as `rondo check` does. It depends on
//! `(universe)`, since no list could name all that a layout may rest on, installed libraries
//! included. It also lists what dune has to [make first](crate::needs), and to [watch](crate::watching).

use std::path::{Path, PathBuf};

use rondo_project::sexp::{self, Sexp, quote};
use rondo_project::{Kind, Stanza};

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

/// `None` if the stanza has not been adopted.
pub fn scope_of(stanza: &Stanza) -> Option<Scope> {
    let rule = read_rule(stanza)?;
    let run = rule.field("action")?.field("chdir")?.field("run")?;
    let is_for_all = run.arguments().iter().any(|it| it.text() == Some("--all"));
    Some(if is_for_all { Scope::All } else { Scope::Needed })
}

pub(crate) fn read_rule(stanza: &Stanza) -> Option<Sexp> {
    let parsed = sexp::parse(&std::fs::read(&*stanza.place.file).ok()?);
    find_rule(neighbours(&parsed.forms, stanza)?, stanza).cloned()
}

/// `handed_over` has a line for each part of the stanza's own preprocessors.
pub(crate) fn field(stanza: &Stanza, handed_over: &[String]) -> String {
    let gap = if handed_over.is_empty() { " " } else { "\n   " };
    let words: String = handed_over.iter().flat_map(|line| [line, gap]).collect();
    let plan = plan_name(stanza);
    format!(
        "(preprocess\n (action\n  (run rondo pp --from %{{dep:{plan}}}{gap}{words}%{{input-file}})))"
    )
}

/// `condition` is the stanza's `enabled_if`.
pub(crate) fn rule(
    stanza: &Stanza,
    scope: Scope,
    needs: &[String],
    condition: Option<&str>,
) -> String {
    let plan = quote(&plan_name(stanza));
    let needs: String = needs.iter().flat_map(|it| ["\n  ", it]).collect();
    let condition: String = condition.into_iter().flat_map(|it| ["\n ", it]).collect();
    // Older versions of dune's language have no such word, and no rule of theirs is in a sandbox.
    let sandbox = if stanza.language < (1, 12) { "" } else { "\n  (sandbox none)" };
    let all = if scope == Scope::All { " --all" } else { "" };
    format!(
        "(rule\n (targets {plan}){condition}\n (deps\n  (universe){sandbox}{needs})\n \
         (action\n  (chdir\n   %{{workspace_root}}\n   \
         (run rondo pp{all} --profile %{{profile}} --plan %{{targets}}))))"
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
    let rules =
        forms.iter().filter(|it| it.head() == Some("rule") && it.value("targets") == Some(&plan));
    // Stanzas with different conditions may have one name. Each is followed by its own rule.
    rules.min_by_key(|rule| rule.range.start < stanza.place.range.start)
}

pub(crate) fn relative(base: &Path, path: &Path) -> PathBuf {
    let way = |(steps, outer): (usize, &Path)| {
        Some(PathBuf::from_iter(vec![".."; steps]).join(path.strip_prefix(outer).ok()?))
    };
    base.ancestors().enumerate().find_map(way).unwrap_or_else(|| path.to_owned())
}

/// How a stanza's `dune` file names an absolute path.
pub(crate) fn from_stanza(stanza: &Stanza, path: &Path) -> String {
    let path = relative(&stanza.folder, path);
    path.iter().map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/")
}
