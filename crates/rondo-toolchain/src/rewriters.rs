//! Adopting a stanza that has `(pps …)`.
//!
//! Dune allows one `preprocess` field, and keeps the driver that it links for `pps` to itself. So the
//! rewriters are linked into an executable of their own, which `rondo pp` is given. What dune would
//! have added to the stanza's `libraries` for them is added by hand, and marked with a comment.

use rondo_project::sexp::{Sexp, quote};
use rondo_project::{LibraryId, Preprocess, Stanza, Workspace};

use crate::preprocessors::{Refusal, phrase};
use crate::written::Written;

/// Follows each word or field that was added.
pub(crate) const MARK: &str = "; for the rewriters";

const DRIVER_LIBRARY: &str = "ppxlib";

/// The first version of dune's language that has `subdir`.
const OLDEST_LANGUAGE: (u32, u32) = (2, 5);

/// The words of a `pps`, as they are written.
pub(crate) struct Rewriters {
    libraries: Vec<String>,
    arguments: Vec<String>,
}

/// The folder of the executable, below the stanza's, for the case at a position in `per_module`.
pub(crate) fn folder(stanza: &Stanza, position: usize) -> String {
    let number = if position == 0 { String::new() } else { format!("_{}", position + 1) };
    format!("{}_rewriters{number}", stanza.names.first().map_or("", String::as_str))
}

impl Rewriters {
    pub(crate) fn of_pps(
        stanza: &Stanza,
        written: &Written<'_>,
        words: &[Sexp],
    ) -> Result<Rewriters, Refusal> {
        if stanza.language < OLDEST_LANGUAGE {
            let reason = "`pps` cannot be adopted in this version of dune's language";
            return Err((reason.into(), "write `(lang dune 2.5)` or later in `dune-project`"));
        }
        let mut halves = words.splitn(2, |item| item.atom() == Some("--"));
        let first = written.spellings(halves.next().unwrap_or_default()).into_iter();
        let (mut arguments, libraries): (Vec<_>, _) =
            first.partition(|it| it.trim_start_matches('"').starts_with('-'));
        arguments.extend(halves.flat_map(|half| written.spellings(half)));
        Ok(Rewriters { libraries, arguments })
    }

    /// Reads back what [`Self::command`] and [`Self::subdir`] have written.
    pub(crate) fn of_adopted(
        stanza: &Stanza,
        written: &Written<'_>,
        driver: &Sexp,
        arguments: &[Sexp],
    ) -> Option<Rewriters> {
        let folder = driver.text()?.strip_prefix("%{dep:")?.strip_suffix("/ppx.exe}")?;
        let executable = written.subdir(folder)?.field("executable")?;
        let mut libraries = written.spellings(executable.values("libraries"));
        libraries.retain(|it| it != DRIVER_LIBRARY);
        let arguments = written.spellings(arguments);
        let arguments = arguments.strip_suffix(&cookie(stanza)[..]).unwrap_or(&arguments).to_vec();
        Some(Rewriters { libraries, arguments })
    }

    pub(crate) fn pps(&self) -> String {
        let gap = if self.arguments.is_empty() { "" } else { " --" };
        format!("({}{})", phrase("pps", &self.libraries), phrase(gap, &self.arguments))
    }

    /// The driver and its arguments.
    pub(crate) fn command(&self, stanza: &Stanza, position: usize) -> Vec<String> {
        let driver = format!("%{{dep:{}/ppx.exe}}", folder(stanza, position));
        [driver].into_iter().chain(self.arguments.iter().cloned()).chain(cookie(stanza)).collect()
    }

    /// The form that links them. It takes none of the flags that the folders around it set.
    pub(crate) fn subdir(&self, folder: &str, condition: Option<&str>) -> String {
        let (folder, libraries) = (quote(folder), phrase(DRIVER_LIBRARY, &self.libraries));
        let condition: String = condition.into_iter().flat_map(|it| ["\n  ", it]).collect();
        format!(
            "(subdir\n {folder}\n (include_subdirs no)\n (rule\n  (with-stdout-to\n   ppx.ml\n   \
             (echo \"let () = Ppxlib.Driver.standalone ()\")))\n (executable\n  (name ppx){condition}\n  \
             (flags)\n  (link_flags -linkall)\n  (libraries {libraries})))"
        )
    }
}

/// What dune tells the rewriters of a library.
fn cookie(stanza: &Stanza) -> Vec<String> {
    let name = stanza.library().and(stanza.names.first());
    name.into_iter()
        .flat_map(|name| ["--cookie".to_owned(), quote(&format!("library-name=\"{name}\""))])
        .collect()
}

/// The field that `inline_tests` lacks, once dune cannot find a backend among the rewriters.
pub(crate) fn test_backend(stanza: &Stanza, form: &Sexp) -> Option<String> {
    form.field("inline_tests").filter(|it| it.field("backend").is_none())?;
    stanza.modules.iter().find_map(|module| match &module.preprocess {
        Preprocess::Rewriters(it) => {
            Some(format!("(backend {})", quote(it.test_backend.as_ref()?)))
        }
        _ => None,
    })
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
