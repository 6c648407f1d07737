//! The root of a workspace, and what a `dune-project` file settles.

use std::path::{Path, PathBuf};

use crate::sexp::{self, Sexp};
use crate::{Files, Installation};

/// The root that dune would choose for a file or folder: the outermost folder above it with a
/// `dune-workspace`, or else the outermost with a `dune-project`.
pub fn find_root(files: &dyn Files, path: &Path) -> Option<PathBuf> {
    let path = crate::files::join(Path::new(""), path);
    let outermost =
        |marker| path.ancestors().filter(|folder| files.is_file(&folder.join(marker))).last();
    outermost("dune-workspace").or_else(|| outermost("dune-project")).map(Path::to_owned)
}

/// That root, then those of the projects inside it that the path lies in. An outer project may
/// leave the folder of an inner one out, as it does `_build` and its data.
pub fn find_roots(files: &dyn Files, path: &Path) -> Vec<PathBuf> {
    let Some(root) = find_root(files, path) else { return Vec::new() };
    let inner = path.ancestors().take_while(|&folder| folder != root);
    let inner = inner.filter(|folder| files.is_file(&folder.join("dune-project")));
    let mut roots: Vec<PathBuf> = inner.map(Path::to_owned).collect();
    roots.push(root);
    roots.reverse();
    roots
}

pub(super) struct Project {
    pub(super) root: PathBuf,
    pub(super) language: (u32, u32),
    settings: Vec<Sexp>,
}

impl Project {
    pub(super) fn new(root: &Path, settings: Vec<Sexp>) -> Project {
        let language = Project::language(&settings).unwrap_or((3, 0));
        Project { root: root.to_owned(), language, settings }
    }

    pub(super) fn language(settings: &[Sexp]) -> Option<(u32, u32)> {
        let (major, minor) =
            sexp::named(settings, "lang")?.arguments().get(1)?.text()?.split_once('.')?;
        Some((major.parse().ok()?, minor.parse().ok()?))
    }

    /// A setting without an argument is switched on.
    fn setting(&self, name: &str) -> Option<&str> {
        Some(
            sexp::named(&self.settings, name)?
                .arguments()
                .first()
                .and_then(Sexp::text)
                .unwrap_or("true"),
        )
    }

    /// A switch that is on by default from the language version `since`.
    fn is_on(&self, name: &str, since: (u32, u32)) -> bool {
        self.setting(name)
            .map_or(self.language >= since, |value| matches!(value, "true" | "enable"))
    }

    pub(super) fn hides_transitive_libraries(&self, installation: Option<&Installation>) -> bool {
        match self.setting("implicit_transitive_deps") {
            Some("false") => true,
            Some("false-if-hidden-includes-supported") => {
                installation.and_then(Installation::release).is_none_or(|release| release >= (5, 2))
            }
            _ => false,
        }
    }

    pub(super) fn wraps_executables(&self) -> bool {
        self.is_on("wrapped_executables", (2, 0))
    }

    pub(super) fn gives_programs_empty_interfaces(&self) -> bool {
        self.is_on("executables_implicit_empty_intf", (3, 0))
    }

    pub(super) fn has_cram_tests(&self) -> bool {
        self.is_on("cram", (3, 0))
    }

    pub(super) fn accepts_dune_file(&self) -> bool {
        self.setting("accept_alternative_dune_file_name") == Some("true")
    }

    /// Whether files with this extension are modules, in another syntax than OCaml's.
    pub(super) fn is_dialect(&self, extension: &str) -> bool {
        let dialects = self.settings.iter().filter(|setting| setting.head() == Some("dialect"));
        let mut declared =
            dialects.flat_map(Sexp::arguments).filter_map(|kind| kind.value("extension"));
        matches!(extension, "re" | "rei") || declared.any(|declared| declared == extension)
    }
}
