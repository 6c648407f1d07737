//! The wording of questions that had no answer.

use rondo_diagnostics::{Code, Diagnostic, Span};
use rondo_types::{Fault, Limit};

/// Words a fault that was met while `span` was being checked.
pub fn fault_diagnostic(fault: Fault, span: Span) -> Diagnostic {
    match fault {
        Fault::Limit(limit) => {
            let (message, help) = describe(limit);
            Diagnostic::new(Code::Limit, span, message).help(help)
        }
        Fault::Unexplained(what) => Diagnostic::new(
            Code::Internal,
            span,
            format!("the checker met {what}, which no error explains"),
        )
        .note("this is a bug in Rondo"),
        Fault::Unsupported => Diagnostic::new(
            Code::Unsupported,
            span,
            "this uses a type that is written as an extension node",
        )
        .help("run the preprocessor first, and give Rondo its output"),
        Fault::Unusable(interface) => Diagnostic::new(
            Code::CompiledInterface,
            span,
            format!("cannot use `{}`: {}", interface.file.display(), interface.cause),
        )
        .help(interface.remedy),
        Fault::CyclicModule(links) => {
            let place =
                links.iter().copied().filter(|link| link.file == span.file).min().unwrap_or(span);
            let diagnostic = Diagnostic::new(
                Code::CyclicModule,
                place,
                "this module or module type is defined in terms of itself",
            );
            let label = |index| match (links.len(), index + 1) {
                (1, _) => "this needs its own definition".to_owned(),
                (count, link) if link == count => {
                    format!("({link}) this needs (1), which closes the cycle")
                }
                (_, link) => format!("({link}) this needs ({})", link + 1),
            };
            (links.iter().enumerate().take(12))
                .fold(diagnostic, |diagnostic, (index, &link)| diagnostic.label(link, label(index)))
                .note(
                    "aliases, includes and module types must lead, in the end, to components that \
                     are written out",
                )
                .help("write one of them out as a structure or a signature")
        }
        Fault::NeedsAnnotation(definition) => {
            Diagnostic::new(Code::NeedsAnnotation, definition, "this value needs a type annotation")
                .label(
                    span,
                    "it is used here, through a functor or a signature, before its type is known",
                )
                .help(
                    "give its whole type, as in `let f : 'a. 'a list -> int = …`, or give its \
                     module a signature",
                )
        }
    }
}

fn describe(limit: Limit) -> (String, &'static str) {
    match limit {
        Limit::TypeSize => (
            format!("a type here passes the limit of {} parts", Limit::TYPE_SIZE),
            "give a part of it a name with `type`, and annotate",
        ),
        Limit::Resolution => (
            format!(
                "resolving a module path here passes the limit of {} steps",
                Limit::RESOLUTION_DEPTH
            ),
            "look for a functor or a module type that is defined by a longer use of itself",
        ),
        Limit::Unfolding => (
            format!(
                "comparing types here passes the limit of {} unfoldings, or a depth of {}",
                Limit::UNFOLDING_STEPS,
                Limit::UNFOLDING_DEPTH
            ),
            "look for an abbreviation whose arguments grow, and make it a datatype",
        ),
        Limit::Matching => (
            format!(
                "matching a signature here passes the limit of {} steps, or a depth of {}",
                Limit::MATCHING_STEPS,
                Limit::MATCHING_DEPTH
            ),
            "look for a module type that contains itself",
        ),
        Limit::Outline => (
            format!(
                "laying out a module here passes the limit of {} submodules",
                Limit::OUTLINED_MODULES
            ),
            "look for signatures that double at each level",
        ),
        Limit::Memory => (
            "checking stopped here, since the process is near its limit of memory".to_owned(),
            "give it more, or check fewer files at once",
        ),
        Limit::Work => (
            format!(
                "checking stopped here, at the limit on work, which starts at {} steps",
                Limit::WORK_STEPS
            ),
            "look for types, signatures or functors that double at each level",
        ),
        Limit::Exhaustiveness => (
            format!(
                "checking that this match is exhaustive passes the limit of {} steps",
                Limit::EXHAUSTIVENESS_STEPS
            ),
            "split it into nested matches",
        ),
    }
}
