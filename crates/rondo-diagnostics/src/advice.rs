//! Remedies, and those that several stages give.

use crate::{Code, Diagnostic, Fix, Label, Span};

/// A remedy. It is given only where it is likely to be right: none is better than a wrong one.
#[derive(Clone, Debug)]
pub struct Advice {
    help: String,
    labels: Vec<Label>,
    fixes: Vec<Fix>,
}

impl Advice {
    pub fn new(help: impl Into<String>) -> Advice {
        Advice { help: help.into(), labels: Vec::new(), fixes: Vec::new() }
    }

    /// What is likely to have been meant in the place of `span`.
    pub fn did_you_mean(span: Span, text: &str) -> Advice {
        Advice::new(format!("did you mean `{text}`?")).replacing(span, text)
    }

    /// For a line that has been read as more arguments of the line before. It may be meant as an item.
    pub fn for_run_on(line: Span, is_item: bool) -> Advice {
        let help = if is_item {
            "start this line with `let () =`, or end the one before with `;;`"
        } else {
            "end the line before with `;`, or with `in` if it is a `let`"
        };
        Advice::new(help).label(line, "this continues the line before")
    }

    pub fn label(mut self, span: Span, text: impl Into<String>) -> Advice {
        self.labels.push(Label { span, text: text.into() });
        self
    }

    pub fn replacing(mut self, span: Span, text: impl Into<String>) -> Advice {
        self.fixes.push(Fix::Replace { span, text: text.into() });
        self
    }

    pub fn inserting_before(self, mut span: Span, text: &str) -> Advice {
        span.range.end = span.range.start;
        self.replacing(span, text)
    }
}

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
    /// Puts the advice, if there is any, in the place of what the diagnostic had.
    pub fn advise(mut self, advice: Option<Advice>) -> Diagnostic {
        if let Some(Advice { help, labels, fixes }) = advice {
            self.labels.retain(|own| labels.iter().all(|it| it.span != own.span));
            self.labels.extend(labels);
            (self.help, self.fixes) = (Some(help), fixes);
        }
        self
    }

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
