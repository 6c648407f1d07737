//! The words of the warnings. They quote no type, which could mean looking into more modules.

use rondo_diagnostics::{Code, Diagnostic, Span};
use rondo_names::{Name, Names};

/// How many labels or fields are named.
const LISTED: usize = 8;

pub(super) enum Warning {
    PartialApplication,
    DiscardedValue { is_comparison: bool },
    NeverReturns,
    LabelsOmitted(Vec<Name>),
    UnerasableOptional(Name),
    ExtraArgument,
    MissingFields(Vec<Name>),
}

impl Warning {
    pub(super) fn diagnostic(self, names: &Names, span: Span) -> Diagnostic {
        let new = |code, message: &str| Diagnostic::new(code, span, message);
        match self {
            Warning::PartialApplication => {
                new(Code::PartialApplication, "this gives a function, which is thrown away")
                    .help("an argument may be missing")
            }
            Warning::DiscardedValue { is_comparison: true } => {
                new(Code::DiscardedValue, "the result of this comparison is thrown away")
                    .help("to assign, write `:=` for a `ref`, or `<-` for a field or an element")
            }
            Warning::DiscardedValue { is_comparison: false } => {
                new(Code::DiscardedValue, "this value is not `()`, and is thrown away")
                    .help("use it, or pass it to `ignore`")
            }
            Warning::NeverReturns => new(Code::NeverReturns, "this statement never returns")
                .note("it has every type, so it raises, loops or is unsafe"),
            Warning::LabelsOmitted(labels) => {
                let labels = list(names, "~", &labels);
                new(Code::LabelsOmitted, &format!("this call leaves out {labels}"))
                    .note("without labels, the arguments are taken in order")
            }
            Warning::UnerasableOptional(name) => {
                let name = names.text(name);
                new(Code::UnerasableOptional, &format!("a call can never leave out `?{name}`"))
                    .note("a default is taken only when a later argument without a label is given")
                    .help("add a last parameter `()`")
            }
            Warning::ExtraArgument => new(Code::ExtraArgument, "this argument is never used")
                .note("the function does not return once it has those before it")
                .help("a `;` or some brackets may be missing"),
            Warning::MissingFields(fields) => {
                let fields = list(names, "", &fields);
                new(Code::MissingFields, &format!("this pattern leaves out {fields}"))
                    .help("name every field, or end the pattern with `; _`")
            }
        }
    }
}

fn list(names: &Names, prefix: &str, all: &[Name]) -> String {
    let quote = |&name: &Name| format!("`{prefix}{}`", names.text(name));
    let mut parts: Vec<String> = all.iter().take(LISTED).map(quote).collect();
    parts.extend((all.len() > LISTED).then(|| format!("{} more", all.len() - LISTED)));
    match parts.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => parts.concat(),
    }
}
