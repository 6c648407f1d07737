//! Adopting a stanza that has `(pps …)`.
//!
//! Dune allows one `preprocess` field, and keeps the driver that it links for `pps` to itself. So the
//! rewriters are linked into an executable of their own, which `rondo pp` is given. What dune would
//! have added to the stanza's `libraries` for them is added by hand, and marked with a comment.

use rondo_project::sexp::{Sexp, quote};
use rondo_project::{LibraryId, Stanza, Workspace};

/// Follows each library that was added.
pub(crate) const MARK: &str = "; for the rewriters";

const DRIVER_LIBRARY: &str = "ppxlib";

/// The words of a `pps`.
pub(crate) struct Rewriters {
    libraries: Vec<String>,
    arguments: Vec<String>,
}

/// The folder of the executable, below the stanza's.
fn folder(stanza: &Stanza) -> String {
    format!("{}_rewriters", stanza.names.first().map_or("", String::as_str))
}

pub(crate) fn driver(stanza: &Stanza) -> String {
    format!("{}/ppx.exe", folder(stanza))
}

/// The form that links the rewriters of an adopted stanza.
pub(crate) fn find_subdir<'a>(forms: &'a [Sexp], stanza: &Stanza) -> Option<&'a Sexp> {
    let folder = folder(stanza);
    let is_meant = |form: &&Sexp| form.arguments().first().and_then(Sexp::text) == Some(&folder);
    forms.iter().filter(|form| form.head() == Some("subdir")).find(is_meant)
}

fn words(forms: &[Sexp]) -> impl Iterator<Item = String> {
    forms.iter().filter_map(Sexp::text).map(str::to_owned)
}

fn spaced<'a>(words: impl IntoIterator<Item = &'a String>) -> String {
    words.into_iter().map(|word| format!(" {}", quote(word))).collect()
}

impl Rewriters {
    /// `None` unless the field is one `pps`, without variables.
    pub(crate) fn of_field(field: &Sexp) -> Option<Rewriters> {
        let items = field.field("pps")?.arguments();
        items
            .iter()
            .all(|it| it.word().is_some_and(|word| word.variables.is_empty()))
            .then_some(())?;
        let mut halves = items.splitn(2, |item| item.atom() == Some("--"));
        let (mut arguments, libraries): (Vec<_>, _) =
            words(halves.next()?).partition(|it| it.starts_with('-'));
        arguments.extend(halves.flat_map(words));
        Some(Rewriters { libraries, arguments })
    }

    /// Reads back what [`Self::options`] and [`Self::subdir`] have written.
    pub(crate) fn of_adopted(field: &Sexp, subdir: &Sexp, stanza: &Stanza) -> Option<Rewriters> {
        let command: Vec<String> =
            words(field.field("action")?.field("run")?.arguments()).collect();
        let given =
            command.windows(2).filter(|pair| pair[0] == "--with").map(|pair| pair[1].clone());
        let given: Vec<String> = given.collect();
        let arguments = given.strip_suffix(&cookie(stanza)[..]).unwrap_or(&given).to_vec();
        let libraries = words(subdir.field("executable")?.values("libraries"));
        Some(Rewriters {
            libraries: libraries.filter(|it| it != DRIVER_LIBRARY).collect(),
            arguments,
        })
    }

    pub(crate) fn field(&self) -> String {
        let gap = if self.arguments.is_empty() { "" } else { " --" };
        format!("(preprocess\n (pps{}{gap}{}))", spaced(&self.libraries), spaced(&self.arguments))
    }

    /// The options by which `rondo pp` runs them.
    pub(crate) fn options(&self, stanza: &Stanza) -> String {
        let arguments = self.arguments.iter().cloned().chain(cookie(stanza));
        let arguments: String = arguments.map(|it| format!(" --with {}", quote(&it))).collect();
        format!("\n   --rewriter %{{dep:{}}}{arguments}\n  ", driver(stanza))
    }

    pub(crate) fn subdir(&self, stanza: &Stanza) -> String {
        let (folder, libraries) = (quote(&folder(stanza)), spaced(&self.libraries));
        format!(
            "(subdir\n {folder}\n (include_subdirs no)\n (rule\n  (with-stdout-to\n   ppx.ml\n   \
             (echo \"let () = Ppxlib.Driver.standalone ()\")))\n (executable\n  (name ppx)\n  \
             (link_flags -linkall)\n  (libraries {DRIVER_LIBRARY}{libraries})))"
        )
    }
}

/// What dune tells the rewriters of a library.
fn cookie(stanza: &Stanza) -> Vec<String> {
    let name = stanza.library().and(stanza.names.first());
    name.into_iter()
        .flat_map(|name| ["--cookie".to_owned(), format!("library-name=\"{name}\"")])
        .collect()
}

/// The libraries that a stanza requires and does not name: those that its rewritten code needs.
pub(crate) fn run_time_libraries(project: &Workspace, stanza: &Stanza, form: &Sexp) -> Vec<String> {
    let (mut named, mut pending) = (Vec::new(), Vec::from_iter(form.field("libraries")));
    while let Some(next) = pending.pop() {
        named.extend(next.text());
        pending.extend(next.items());
    }
    let missing = |&library: &LibraryId| {
        let names: Vec<&String> = match library {
            LibraryId::Installed(id) => vec![&project.package(id).name],
            LibraryId::Workspace(id) => {
                let other = project.stanza(id);
                other.library()?.public_name.iter().chain(&other.names).collect()
            }
        };
        names
            .first()
            .filter(|_| names.iter().all(|name| !named.contains(&name.as_str())))
            .map(|it| quote(it))
    };
    stanza.requires.iter().filter_map(missing).collect()
}
