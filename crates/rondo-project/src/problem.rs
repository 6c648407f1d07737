//! What can be wrong with a project, and the words for it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rondo_diagnostics::{Code, Range, Severity};

use crate::sexp::{MAX_DEPTH, SyntaxErrorKind};
use crate::{Build, Freshness};

/// A range of bytes in a file of dune's.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    pub file: Arc<Path>,
    pub range: Range,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub place: Place,
    pub fault: Fault,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    Unreadable {
        file: PathBuf,
        reason: String,
    },
    Syntax(SyntaxErrorKind),
    /// A form has the wrong shape. This is the right one.
    Expected(&'static str),
    /// `what` is "field" or "stanza". If a known name is near, it is a slip, and so an error.
    UnknownName {
        what: &'static str,
        name: String,
        near: Option<&'static str>,
    },
    RepeatedField(String),
    IncludeCycle,
    /// Folders or inclusions go past the bound.
    TooMuchNesting,
    UnknownLibrary {
        name: String,
        near: Option<String>,
    },
    /// A library is needed, and no OCaml was found.
    NoInstallation {
        name: String,
    },
    /// An installed package requires one that is not installed.
    MissingRequirement {
        package: String,
        requirement: String,
    },
    /// The `META` or `dune-package` of a package does not parse.
    DamagedPackage {
        name: String,
        file: PathBuf,
    },
    DisabledLibrary(String),
    DuplicateLibrary {
        name: String,
        other: PathBuf,
    },
    /// Each library requires the next, and the last requires the first.
    LibraryCycle(Vec<String>),
    NoChoice {
        file: String,
    },
    UnknownModule(String),
    DuplicateModule {
        name: String,
        files: [PathBuf; 2],
    },
    MissingFile(PathBuf),
    /// A stanza lies in a folder whose modules `include_subdirs` gives to an outer one.
    InsideGroup,
    NotBuilt(Vec<Build>),
    DriverNotBuilt {
        target: String,
    },
    /// Dune has not performed the action on the file as it is now, and Rondo will not or cannot.
    NotPreprocessed {
        target: String,
    },
    CannotPreprocess {
        program: String,
        reason: String,
    },
    OcamlSyntax,
    DynamicInclude,
    UnknownVariable(String),
    UnfollowedField(String),
    /// A module is written in Reason or another dialect.
    Dialect(PathBuf),
    /// `-pp` or `-ppx` among the flags.
    PreprocessorFlag(String),
    /// Some flags cannot be worked out, for this reason. The stanza is checked without them.
    FlagsLeftOut(Box<Fault>),
}

impl Fault {
    pub fn at(self, place: Place) -> Problem {
        Problem { place, fault: self }
    }

    /// An error keeps its stanza from being checked.
    pub fn severity(&self) -> Severity {
        match self {
            Fault::UnknownName { near: None, .. } | Fault::FlagsLeftOut(_) => Severity::Warning,
            _ => Severity::Error,
        }
    }

    /// Whether dune may well accept the project, and it is Rondo that cannot follow.
    pub fn is_unsupported(&self) -> bool {
        matches!(
            self,
            Fault::OcamlSyntax
                | Fault::DynamicInclude
                | Fault::UnknownVariable(_)
                | Fault::UnfollowedField(_)
                | Fault::Dialect(_)
                | Fault::PreprocessorFlag(_)
                | Fault::FlagsLeftOut(_)
                | Fault::UnknownName { near: None, .. }
        )
    }

    /// The package that would mend it, once installed.
    pub(crate) fn missing_package(&self) -> Option<&str> {
        match self {
            Fault::UnknownLibrary { name, near: None }
            | Fault::MissingRequirement { requirement: name, .. } => name.split('.').next(),
            Fault::NoInstallation { .. } => Some("ocaml"),
            _ => None,
        }
    }

    pub fn code(&self) -> Code {
        match self {
            _ if self.severity() == Severity::Warning => Code::IgnoredSetting,
            _ if self.is_unsupported() => Code::Unsupported,
            Fault::NotBuilt(_) | Fault::DriverNotBuilt { .. } | Fault::NotPreprocessed { .. } => {
                Code::NotBuilt
            }
            Fault::CannotPreprocess { .. } => Code::Preprocessor,
            _ => Code::Project,
        }
    }

    /// One line, which makes sense alone.
    pub fn message(&self) -> String {
        self.words().0
    }

    /// The remedy.
    pub fn help(&self) -> String {
        self.words().1
    }

    fn words(&self) -> (String, String) {
        match self {
            Fault::Unreadable { file, reason } => say(
                format!("cannot read `{}`: {reason}", file.display()),
                "check that the file is there, and may be read",
            ),
            Fault::Syntax(kind) => syntax(*kind),
            Fault::Expected(shape) => {
                say("this does not have the form that dune expects", format!("write {shape}"))
            }
            Fault::UnknownName { what, name, near: Some(near) } => {
                say(format!("dune has no {what} `{name}`"), format!("did you mean `{near}`?"))
            }
            Fault::UnknownName { what, name, near: None } => say(
                format!("Rondo does not know the {what} `{name}`, and ignores it"),
                "run `dune build` to see whether dune knows it",
            ),
            Fault::RepeatedField(name) => {
                say(format!("the field `{name}` is given twice"), "merge the two")
            }
            Fault::IncludeCycle => {
                say("this file ends up including itself", "remove this `include`")
            }
            Fault::TooMuchNesting => say(
                "there are too many nested folders or inclusions here",
                "flatten them, or leave the folder out with `(dirs …)`",
            ),
            Fault::UnknownLibrary { name, near } => say(
                format!("the library `{name}` is neither in this project nor installed"),
                match near {
                    Some(near) => format!("did you mean `{near}`?"),
                    None => install(name),
                },
            ),
            Fault::NoInstallation { name } => say(
                format!("the library `{name}` is not in this project, and no OCaml was found"),
                "put `ocamlc` on the `PATH`, as `eval $(opam env)` does",
            ),
            Fault::MissingRequirement { package, requirement } => say(
                format!("the library `{package}` requires `{requirement}`, which is not installed"),
                install(requirement),
            ),
            Fault::DamagedPackage { name, file } => say(
                format!("the library `{name}` has a damaged description, `{}`", file.display()),
                "install its package again",
            ),
            Fault::DisabledLibrary(name) => say(
                format!("the library `{name}` is not built here"),
                "see its `enabled_if`, or if it is `optional`, install the libraries that it needs",
            ),
            Fault::DuplicateLibrary { name, other } => say(
                format!("the library `{name}` is also defined in `{}`", other.display()),
                "rename one of them, or leave its folder out with `(dirs …)`",
            ),
            Fault::LibraryCycle(names) => {
                let round: Vec<&str> =
                    names.iter().chain(names.first()).map(String::as_str).collect();
                say(
                    format!("libraries require each other: {}", round.join(" -> ")),
                    "move their modules into one library, where files may depend on each other",
                )
            }
            Fault::NoChoice { file } => say(
                format!("no case of this `select` can give `{file}`"),
                "install the libraries of one case, or add a last case `(-> FILE)`",
            ),
            Fault::UnknownModule(name) => say(
                format!("the module `{name}` has no file in this stanza"),
                "create its file, add a rule that makes it, or correct the name",
            ),
            Fault::DuplicateModule { name, files: [first, second] } => say(
                format!(
                    "the module `{name}` is in both `{}` and `{}`",
                    first.display(),
                    second.display()
                ),
                "rename or remove one of them",
            ),
            Fault::MissingFile(file) => say(
                format!("`{}` is needed here, and does not exist", file.display()),
                "create it, or correct the name",
            ),
            Fault::InsideGroup => say(
                "this folder's modules belong to an outer stanza, by `include_subdirs`",
                "add `(include_subdirs no)` to this file",
            ),
            Fault::NotBuilt(builds) => not_built(builds),
            Fault::DriverNotBuilt { target } => {
                say("dune has not built these rewriters yet", dune_build([target.as_str()]))
            }
            Fault::NotPreprocessed { target } => {
                say("dune has to run this preprocessor first", dune_build([target.as_str()]))
            }
            Fault::CannotPreprocess { program, reason } => say(
                format!("cannot preprocess with `{program}`: {reason}"),
                "see whether `dune build` can, or pass `--no-preprocess`",
            ),
            Fault::OcamlSyntax => say(
                "Rondo cannot follow a `dune` file that is an OCaml program",
                "write it as S-expressions, with `enabled_if` or `select` for what varies",
            ),
            Fault::DynamicInclude => say(
                "Rondo cannot follow `dynamic_include` before dune has built the file",
                "run `dune build` at the project's root",
            ),
            Fault::UnknownVariable(variable) => say(
                format!("Rondo cannot tell the value of `{variable}`"),
                "check its spelling, or write the value in its place",
            ),
            Fault::UnfollowedField(name) => say(
                format!("Rondo cannot follow the field `{name}`"),
                "keep the modules that need it in a library of their own",
            ),
            Fault::Dialect(file) => say(
                format!("Rondo reads only OCaml's syntax, and `{}` is in another", file.display()),
                "move that module to a library of its own",
            ),
            Fault::PreprocessorFlag(flag) => say(
                format!("Rondo cannot follow a preprocessor that is given with `{flag}`"),
                "name it in the field `preprocess`",
            ),
            Fault::FlagsLeftOut(reason) => {
                say(format!("these flags are left out: {}", reason.message()), reason.help())
            }
        }
    }
}

fn say(message: impl Into<String>, help: impl Into<String>) -> (String, String) {
    (message.into(), help.into())
}

fn syntax(kind: SyntaxErrorKind) -> (String, String) {
    match kind {
        SyntaxErrorKind::UnclosedList => say("this parenthesis is never closed", "add a `)`"),
        SyntaxErrorKind::UnopenedList => {
            say("this parenthesis closes nothing", "remove it, or an earlier one of this stanza")
        }
        SyntaxErrorKind::UnclosedString => say("this string is never closed", "add a `\"`"),
        SyntaxErrorKind::UnclosedVariable => {
            say("this variable is never closed", "add a `}`, or write `\\%{` in a string")
        }
        SyntaxErrorKind::BadEscape => {
            say("dune has no such escape sequence", "write `\\\\` for a backslash")
        }
        SyntaxErrorKind::TooDeep => {
            say(format!("lists are nested more than {MAX_DEPTH} deep"), "look for a missing `)`")
        }
        SyntaxErrorKind::TooLong => say("this file is over 4 GB long", "split it with `include`"),
    }
}

fn install(library: &str) -> String {
    let package = library.split('.').next().unwrap_or(library);
    format!("install it, perhaps with `opam install {package}`, or correct the name")
}

fn not_built(builds: &[Build]) -> (String, String) {
    let state = |build: &Build| match &build.freshness {
        Freshness::Stale(source) => {
            let source = source.file_name().unwrap_or_default().display();
            format!("`{}` is older than `{source}`", build.target)
        }
        Freshness::Missing | Freshness::Fresh => format!("`{}` is not built yet", build.target),
    };
    let first = builds.first().map(state).unwrap_or_default();
    let message = match builds.len() {
        0 | 1 => first,
        2 => format!("{first}, and one more file has to be built"),
        count => format!("{first}, and {} more files have to be built", count - 1),
    };
    (message, dune_build(builds.iter().map(|build| build.target.as_str())))
}

fn dune_build<'a>(targets: impl IntoIterator<Item = &'a str>) -> String {
    let for_shell = |target: &str| {
        let is_plain = target.chars().all(|c| c.is_alphanumeric() || "/._-@+".contains(c));
        if is_plain { target.to_owned() } else { format!("'{}'", target.replace('\'', "'\\''")) }
    };
    let targets: Vec<String> = targets.into_iter().map(for_shell).collect();
    format!("run `dune build {}` at the project's root", targets.join(" "))
}

/// The candidate that `name` is most likely a slip for.
pub(crate) fn nearest<'a>(
    name: &str,
    candidates: impl Iterator<Item = &'a str>,
) -> Option<&'a str> {
    let allowed = if name.len() < 8 { 1 } else { 2 };
    let alike = candidates.filter(|candidate| candidate.len().abs_diff(name.len()) <= allowed);
    let distances = alike.map(|candidate| (strsim::osa_distance(name, candidate), candidate));
    distances.filter(|(distance, _)| (1..=allowed).contains(distance)).min().map(|(_, near)| near)
}
