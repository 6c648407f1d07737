//! What to tell a program that needs more of OCaml than Rondo has. Several stages find that out.

use crate::{Code, Diagnostic, Span};

/// The modules that come with OCaml beside its standard library, each with its package.
const OCAML_LIBRARIES: [(&str, &str); 7] = [
    ("Unix", "unix"),
    ("UnixLabels", "unix"),
    ("Str", "str"),
    ("Thread", "threads.posix"),
    ("Event", "threads.posix"),
    ("Dynlink", "dynlink"),
    ("Runtime_events", "runtime_events"),
];

/// The remedy for code that Rondo's machine cannot run, and that needs this findlib package.
pub fn how_to_run(package: Option<&str>) -> String {
    let package = package.map(|it| format!(" --package {it}")).unwrap_or_default();
    format!("run it with `rondo run --native{package}`")
}

impl Diagnostic {
    /// The error for an unbound module, if it is one that comes with OCaml.
    pub fn needs_package(span: Span, module: &str) -> Option<Diagnostic> {
        let (_, package) = OCAML_LIBRARIES.iter().find(|(name, _)| *name == module)?;
        let message = format!("`{module}` is in OCaml's library `{package}`, which is not in use");
        let error = Diagnostic::new(Code::UnboundName, span, message)
            .note(format!("in a dune project, add `{package}` to the stanza's `libraries`"))
            .help(format!(
                "check it with `rondo check --package {package}`, and {}",
                how_to_run(Some(package))
            ));
        Some(error)
    }
}
