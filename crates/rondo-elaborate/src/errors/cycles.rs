//! The wording of a cycle of types, link by link.

use rondo_diagnostics::{Code, Diagnostic, Span};
use rondo_normalize::{Cycle, CycleKind};
use rondo_print::Printer;
use rondo_types::Path;

use super::Words;
use crate::CyclePolicy;

const SHOWN_LINKS: usize = 12;

impl Words<'_, '_> {
    pub(super) fn cycle(
        &mut self,
        cycle: &Cycle,
        spans: &[Option<Span>],
        policy: CyclePolicy,
    ) -> Diagnostic {
        // The links are told apart by their modules, even from inside one of them.
        let mut visible = self.checker.modules_in_scope();
        let is_member =
            |module: &Path| self.checker.store.enclosing().iter().skip(1).any(|it| it == module);
        if cycle.links.iter().any(|&link| {
            self.checker.store.parent(link) != self.checker.store.parent(cycle.links[0])
        }) {
            visible.retain(|module| !is_member(module));
            self.printer = Printer::new(visible);
        }
        let names: Vec<String> =
            cycle.links.iter().take(SHOWN_LINKS + 1).map(|&link| self.path(link)).collect();
        let first = names.first().map_or("this type", String::as_str);
        let (message, note, help) = match cycle.kind {
            CycleKind::Unguarded => (
                "is an abbreviation of itself",
                "an abbreviation must expand, in the end, to something else",
                match policy {
                    CyclePolicy::Guarded | CyclePolicy::Opaque => {
                        "make one of these types a variant or a record; or, if a sealing hides the \
                         cycle, use `--cycles sealed`"
                    }
                    CyclePolicy::Sealed | CyclePolicy::All => {
                        "make one of these types a variant or a record, or allow the cycle with \
                         `--cycles all`"
                    }
                },
            ),
            CycleKind::NonContractive => (
                "is defined by itself, through abstract types alone",
                "an abstract type may be the identity, and then the definition would say nothing",
                "make one of these types a variant or a record",
            ),
            CycleKind::NonRegular => (
                "is defined by itself, at other arguments",
                "its expansion would never repeat, so no comparison of it could end",
                "use the same parameters in each recursive use, or make it a variant or a record",
            ),
            CycleKind::Growing => (
                "is defined by itself, in ever longer applications of a functor",
                "its expansion would never end",
                "make it a variant or a record",
            ),
        };
        let mut diagnostic =
            Diagnostic::new(Code::CyclicType, self.span, format!("the type {first} {message}"))
                .note(note)
                .help(help);
        for (index, span) in spans.iter().enumerate().take(SHOWN_LINKS) {
            let text = match &names[(index + 1) % cycle.links.len()] {
                next if *next == names[index] => format!("this definition needs {next} itself"),
                next => format!("{} is defined by {next}", names[index]),
            };
            diagnostic = match span {
                Some(span) => diagnostic.label(*span, text),
                None => diagnostic.note(text),
            };
        }
        diagnostic
    }
}
