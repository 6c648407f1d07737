//! The warnings, and their wording.

use rondo_diagnostics::{Code, Diagnostic, Span};
use rondo_names::{Name, Names};

/// The links of a cycle that get a label.
const LABELLED_LINKS: usize = 12;

pub(crate) enum Warning {
    UnusedVariable {
        name: Name,
        span: Span,
        only_by_itself: bool,
        /// In OCaml.
        number: u8,
    },
    UnusedValue {
        name: Name,
        span: Span,
        only_by_itself: bool,
        shadowed_by: Option<Span>,
    },
    UnusedIndex(Name, Span),
    UnusedOpen(Span),
    UnusedRec(Span),
    /// `code` tells a type, a constructor, an extension and a field apart.
    UnusedDeclaration {
        code: Code,
        name: Name,
        span: Span,
        lack: Lack,
    },
    AmbiguousTailModCons(Span),
    /// Each link reads the constant whose definition holds the next link.
    InitialisationCycle(Vec<Link>),
    /// What is named at `span` leads to `callee`, whose file runs `set_up` only later.
    InitialisationOrder {
        span: Span,
        callee: Name,
        set_up: Span,
    },
}

/// What is never done with a declaration.
pub(crate) enum Lack {
    Use,
    Building,
    Reading,
    Assignment,
}

/// A place where a constant is read.
pub(crate) struct Link {
    /// The last module that is written before the name.
    pub(crate) module: Option<Name>,
    pub(crate) name: Name,
    pub(crate) span: Span,
}

impl Link {
    fn text(&self, names: &Names) -> String {
        let name = names.text(self.name);
        self.module.map_or(name.to_owned(), |module| format!("{}.{name}", names.text(module)))
    }
}

impl Warning {
    pub(crate) fn diagnostic(self, names: &Names) -> Diagnostic {
        match self {
            Warning::UnusedVariable { name, span, only_by_itself, number } => {
                unused(Code::UnusedVariable, "variable", names.text(name), span, only_by_itself)
                    .numbered(number)
            }
            Warning::UnusedValue { name, span, only_by_itself, shadowed_by } => {
                let warning =
                    unused(Code::UnusedValue, "value", names.text(name), span, only_by_itself);
                match shadowed_by {
                    Some(later) => warning.label(later, "this definition takes its place"),
                    None => warning.note("it cannot be reached from outside its module"),
                }
            }
            Warning::UnusedOpen(span) => {
                Diagnostic::new(Code::UnusedOpen, span, "no name from this opened module is used")
                    .help("remove the `open`")
            }
            Warning::UnusedIndex(name, span) => {
                let message = format!("the index `{}` is never used", names.text(name));
                Diagnostic::new(Code::UnusedIndex, span, message)
                    .help("call it `_` to say that this is meant")
            }
            Warning::UnusedRec(span) => {
                Diagnostic::new(Code::UnusedRec, span, "this `let rec` is not recursive")
                    .help("remove the `rec`")
            }
            Warning::UnusedDeclaration { code, name, span, lack } => {
                unused_declaration(code, names.text(name), span, lack)
            }
            Warning::AmbiguousTailModCons(span) => {
                Diagnostic::not_ocaml(span, "more than one call here could be made the last")
                    .help("mark exactly one of them with `[@tailcall]`")
            }
            Warning::InitialisationCycle(links) => cycle(names, &links),
            Warning::InitialisationOrder { span, callee, set_up } => {
                let callee = names.text(callee);
                let message = format!("this may use `{callee}` before its file has been set up");
                Diagnostic::new(Code::InitialisationOrder, span, message)
                    .label(set_up, "this has not run yet")
                    .note(
                        "the two files are in a cycle, where a definition that binds no name waits \
                         for its file's turn",
                    )
                    .help("move this definition to a file outside the cycle")
            }
        }
    }
}

fn unused(code: Code, noun: &str, name: &str, span: Span, only_by_itself: bool) -> Diagnostic {
    let how =
        if only_by_itself { "is used only within its own `let rec`" } else { "is never used" };
    let help = match name.starts_with(char::is_alphabetic) {
        true => format!("remove it, or call it `_{name}` to say that this is meant"),
        false => "remove it".to_owned(),
    };
    Diagnostic::new(code, span, format!("the {noun} `{name}` {how}")).help(help)
}

fn unused_declaration(code: Code, name: &str, span: Span, lack: Lack) -> Diagnostic {
    let noun = match code {
        Code::UnusedType => "type",
        Code::UnusedField => "field",
        _ => "constructor",
    };
    let (how, help) = match lack {
        Lack::Use => ("is never used", "remove it, or export it"),
        Lack::Building => ("never builds a value", "remove it, and the cases that match it"),
        Lack::Reading => ("is never read", "remove it, or export it"),
        Lack::Assignment => ("is mutable, but is never assigned", "remove the `mutable`"),
    };
    Diagnostic::new(code, span, format!("the {noun} `{name}` {how}")).help(help)
}

fn cycle(names: &Names, links: &[Link]) -> Diagnostic {
    let readers = links.iter().cycle().skip(links.len() - 1);
    let constant = links[links.len() - 1].text(names);
    let message = format!("the definition of `{constant}` needs its own value");
    let mut warning = Diagnostic::new(Code::InitialisationCycle, links[0].span, message);
    for (link, reader) in links.iter().zip(readers).take(LABELLED_LINKS) {
        let (reader, read) = (reader.text(names), link.text(names));
        warning = warning.label(link.span, format!("`{reader}` reads `{read}` here"));
    }
    if links.len() > LABELLED_LINKS {
        warning =
            warning.note(format!("the cycle has {} more links", links.len() - LABELLED_LINKS));
    }
    warning
        .note("initialising it raises `Undefined_recursive_module`")
        .help("put one of these reads under `fun () ->` or `lazy`")
}
