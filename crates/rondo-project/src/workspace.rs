//! What a dune workspace holds, as plain data.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use crate::{
    Cache, Environment, Fault, Files, Inputs, Installation, Package, PackageId, Place, Problem,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Workspace {
    pub root: PathBuf,
    /// Where dune mirrors the root: usually `_build/default`.
    pub build_folder: PathBuf,
    /// The folders that dune looks into.
    pub folders: BTreeSet<PathBuf>,
    /// `None` if no OCaml was found. Conditions are then evaluated as for OCaml 5.3.
    pub installation: Option<Installation>,
    /// Folder by folder from the root, each in the order written.
    pub stanzas: Vec<Stanza>,
    /// The installed packages that were looked up.
    pub packages: Vec<Package>,
    /// The problems that belong to no stanza.
    pub problems: Vec<Problem>,
    pub inputs: Inputs,
}

impl Workspace {
    /// Reads the workspace at `root`, which [`find_root`](crate::find_root) gives.
    pub fn read(files: &dyn Files, environment: &Environment, root: &Path) -> Workspace {
        crate::dune::read(files, environment, root)
    }

    /// Whether two readings differ only in what was looked at.
    pub fn says_the_same(&self, other: &Workspace) -> bool {
        (&self.build_folder, &self.installation) == (&other.build_folder, &other.installation)
            && (&self.stanzas, &self.packages) == (&other.stanzas, &other.packages)
            && self.problems == other.problems
    }

    /// Whether a folder is one that dune looks into, or builds in.
    pub fn has_folder(&self, folder: &Path) -> bool {
        self.folders.contains(folder) || folder.starts_with(&self.build_folder)
    }

    pub fn stanza(&self, id: StanzaId) -> &Stanza {
        &self.stanzas[id.0]
    }

    pub fn package(&self, id: PackageId) -> &Package {
        &self.packages[id.0]
    }

    /// The modules whose text is in `file`. There are several if the file is copied.
    pub fn modules_in(&self, file: &Path) -> impl Iterator<Item = (StanzaId, &Module)> {
        self.stanzas.iter().enumerate().flat_map(move |(index, stanza)| {
            let is_there =
                move |module: &&Module| module.sources().any(|source| source.path == file);
            stanza.modules.iter().filter(is_there).map(move |module| (StanzaId(index), module))
        })
    }
}

/// An index into [`Workspace::stanzas`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StanzaId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum LibraryId {
    Workspace(StanzaId),
    Installed(PackageId),
}

/// A `library`, `executable(s)` or `test(s)` stanza.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stanza {
    pub kind: Kind,
    /// The name of the library, or those of the programs, as written.
    pub names: Vec<String>,
    /// The whole stanza. With `subdir` or `include`, its file lies outside `folder`.
    pub place: Place,
    pub folder: PathBuf,
    /// The version in its project's `(lang dune …)`.
    pub language: (u32, u32),
    /// It lies under `vendored_dirs`, where dune builds only what others need.
    pub is_vendored: bool,
    pub status: Status,
    pub problems: Vec<Problem>,
    /// Sorted by their paths.
    pub modules: Vec<Module>,
    pub wrapper: Option<Wrapper>,
    /// The name of a module of aliases, to the top modules of the visible libraries.
    pub root_module: Option<String>,
    /// What it names: its `libraries`, what `select` chose, the run-time libraries of its
    /// rewriters, and the library that it implements.
    pub requires: Vec<LibraryId>,
    /// Those and all that they require, each after its own requirements.
    pub closure: Vec<Dependency>,
    pub flags: Flags,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    Library(Library),
    Executables,
    Tests,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Library {
    pub public_name: Option<String>,
    pub implements: Option<LibraryId>,
    /// Those of its requirements that whoever sees it sees too.
    pub re_exports: Vec<LibraryId>,
}

/// Whether a stanza can be checked. Unless it is `Ready`, its other fields may be incomplete.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Ready,
    /// Dune leaves it out, by `enabled_if`, `build_if` or `optional`.
    Disabled,
    /// It has an error of its own.
    Broken,
    /// It needs this broken stanza, directly or not.
    Blocked(StanzaId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dependency {
    pub library: LibraryId,
    /// Sources may name its modules. Only `(implicit_transitive_deps false)` hides any.
    pub is_visible: bool,
}

/// The module through which others reach a stanza's modules.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Wrapper {
    pub name: String,
    /// A module of the stanza has this name, and is all that others see. Otherwise the wrapper has
    /// an alias for each module that is not private.
    pub is_written: bool,
    /// With `(wrapped (transition …))`, each module is also there unwrapped, deprecated with this.
    pub transition: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Module {
    /// Its name, after those of its folders under `(include_subdirs qualified)`.
    pub path: Vec<String>,
    /// The name under which dune compiles it, such as `Shop__Cart`.
    pub unit: String,
    pub implementation: Option<Source>,
    /// For a module that implements a virtual one of the workspace, that one's interface.
    pub interface: Option<Source>,
    /// It has the name of its wrapper or its qualified folder, and takes the place of their aliases.
    pub stands_for_group: bool,
    pub is_private: bool,
    pub is_virtual: bool,
    /// It implements a virtual module of another library of the workspace.
    pub is_implementation: bool,
    /// It is the main module of a program.
    pub is_main: bool,
    /// Dune supplies an empty `.mli`, as it does for a program's main module from language 3.0.
    pub has_empty_interface: bool,
    pub preprocess: Preprocess,
    /// Present for a parser whose types Menhir infers.
    pub grammar: Option<Grammar>,
}

/// What Menhir makes a parser of.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar {
    pub place: Place,
    /// The `.mly` files.
    pub inputs: Vec<Source>,
    pub flags: Vec<String>,
}

impl Module {
    pub fn name(&self) -> &str {
        self.path.last().map_or("", String::as_str)
    }

    pub fn sources(&self) -> impl Iterator<Item = &Source> {
        self.implementation.iter().chain(&self.interface)
    }
}

/// An `.ml` or `.mli` file of a module.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    /// The file to read. For a copy that is the original, and for generated text it lies in the
    /// build folder.
    pub path: PathBuf,
    /// The file as dune names it, relative to the root and to the build folder.
    pub name: PathBuf,
    pub origin: Origin,
    /// Present if `path` has to be built.
    pub build: Option<Build>,
}

impl Source {
    /// Where dune leaves the file once it is preprocessed, relative to the build folder. After an
    /// action that is text, and after `pps` a marshalled syntax tree. `staged_pps` leaves nothing.
    pub fn preprocessed_name(&self) -> PathBuf {
        let extension = self.name.extension().unwrap_or_default().to_string_lossy();
        self.name.with_extension(format!("pp.{extension}"))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    Written,
    /// By `copy_files`, or by a rule that only copies.
    Copied(Place),
    Selected(Place),
    Generated(Generator, Place),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Generator {
    Ocamllex,
    Ocamlyacc,
    Menhir,
    Rule,
    /// Dune itself, as for `generate_sites_module`.
    Dune,
}

/// Something that dune makes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Build {
    /// What to give `dune build`, at the root.
    pub target: String,
    pub freshness: Freshness,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Freshness {
    Fresh,
    Missing,
    /// This source has changed since.
    Stale(PathBuf),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Preprocess {
    /// Also for `future_syntax`, which changes nothing from OCaml 4.08 on.
    #[default]
    None,
    Action(Arc<Action>),
    Rewriters(Arc<Rewriters>),
}

/// An `(action …)`, which prints the text to compile.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Action {
    pub place: Place,
    /// If the action is a single `run`, its words, with variables as they are written.
    pub command: Option<Vec<String>>,
    /// `None` if only dune can perform it, or if dune never has: a mere look at a project must not
    /// run whatever its `dune` files name.
    pub steps: Option<Vec<Step>>,
    /// `rondo pp` performs it, so dune's results are not its own.
    pub is_handed_over: bool,
    /// When dune last wrote one of its results.
    pub performed: Option<SystemTime>,
    /// What to give `dune build`, at the root, to have it performed.
    pub target: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// The arguments are expanded, except for `%{input-file}`.
    Run {
        program: PathBuf,
        arguments: Vec<String>,
    },
    CopyInput,
}

/// A `pps` or `staged_pps`. Dune links them into one driver, which it runs in the build folder:
/// `DRIVER ARGUMENTS… --impl FILE`, or `--intf`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rewriters {
    pub place: Place,
    pub libraries: Vec<LibraryId>,
    /// The library among those, or their requirements, that runs inline tests.
    pub test_backend: Option<String>,
    /// Those that are written, then the cookie with the library's name.
    pub arguments: Vec<String>,
    /// The compiler calls the driver, so that it can read `.cmi` files.
    pub is_staged: bool,
    /// `None` until dune has built it, and any file from which its arguments are read.
    pub driver: Option<PathBuf>,
    /// When dune last linked the driver.
    pub linked: Option<SystemTime>,
    /// What to give `dune build`, at the root, to get the driver.
    pub target: String,
    /// Only in a build, and only if they read nothing but their input.
    pub cache: Option<Cache>,
}

/// The compiler's flags: dune's defaults, then those of `env`, then the stanza's own.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Flags {
    /// All of them, in order. The other fields are a digest of these.
    pub all: Vec<String>,
    pub opens: Vec<String>,
    /// To be applied in order over OCaml's defaults.
    pub warnings: Vec<WarningFlag>,
    /// The folders that `-I` adds.
    pub includes: Vec<PathBuf>,
    pub rectypes: bool,
    pub nolabels: bool,
    pub strict_sequence: bool,
    pub nopervasives: bool,
    pub nostdlib: bool,
}

/// A flag that turns warnings on and off, with its argument.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum WarningFlag {
    W(String),
    Alert(String),
}

impl Stanza {
    pub fn library(&self) -> Option<&Library> {
        match &self.kind {
            Kind::Library(library) => Some(library),
            Kind::Executables | Kind::Tests => None,
        }
    }

    /// One problem for all the generated sources of a ready stanza that are missing or stale.
    pub fn unbuilt_sources(&self) -> Option<Problem> {
        if self.status != Status::Ready {
            return None;
        }
        let sources = self.modules.iter().flat_map(Module::sources);
        let unbuilt = sources.filter_map(|source| {
            let build =
                source.build.as_ref().filter(|build| build.freshness != Freshness::Fresh)?;
            Some((&source.origin, build))
        });
        let (origins, builds): (Vec<&Origin>, Vec<&Build>) = unbuilt.unzip();
        let place = match origins.first()? {
            Origin::Copied(place) | Origin::Selected(place) | Origin::Generated(_, place) => place,
            Origin::Written => &self.place,
        };
        Some(Fault::NotBuilt(builds.into_iter().cloned().collect()).at(place.clone()))
    }
}

impl Action {
    /// Whether it is the one that `rondo adopt` writes.
    pub fn is_rondo(&self) -> bool {
        let Some([program, command, ..]) = self.command.as_deref() else { return false };
        let name = program.trim_end_matches('}').rsplit([':', '/']).next();
        matches!(name, Some("rondo" | "rondo.exe")) && command == "pp"
    }
}

impl Rewriters {
    /// The driver, or the problem to report if it is needed.
    pub fn built_driver(&self) -> Result<&Path, Problem> {
        let fault = || Fault::DriverNotBuilt { target: self.target.clone() };
        self.driver.as_deref().ok_or_else(|| fault().at(self.place.clone()))
    }
}
