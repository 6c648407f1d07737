//! The problems of patterns and cases.

use rondo_diagnostics::{Advice, Code, Diagnostic, Fix, Span};
use rondo_names::Name;
use rondo_types::Type;

use super::{Problem, Words};

#[derive(Debug)]
pub(crate) enum PatternProblem {
    NotAVariable,
    MisplacedException,
    MisplacedUnpack,
    MisplacedRefutation,
    MisplacedExistential(Name),
    UnannotatedExistentials,
    NotExistential(Type),
    NoValueCase,
    AmbiguousScrutinee(Type),
    GuardOnMixedCase,
    NotRefuted(String),
    /// Patterns for what is missing, and a remedy other than adding them.
    NonExhaustive {
        missing: Vec<String>,
        has_guards: bool,
        advice: Option<Advice>,
    },
    Redundant,
}

impl Problem for PatternProblem {
    fn may_be_stray_case(&self) -> bool {
        matches!(self, PatternProblem::Redundant)
    }

    fn word(self, words: &mut Words<'_>, span: Span) -> Diagnostic {
        use PatternProblem::*;
        let new = |code, message: String| Diagnostic::new(code, span, message);
        let plain = |code, message: &str| Diagnostic::new(code, span, message);
        match self {
            NotAVariable => plain(Code::InvalidPattern, "only a variable can stand here"),
            MisplacedException => plain(
                Code::InvalidPattern,
                "an `exception` pattern can only be a whole case of a `match`",
            ),
            MisplacedUnpack => plain(
                Code::InvalidPattern,
                "a module cannot be unpacked by the pattern of a `let` item",
            )
            .help("write `module M = (val e)`"),
            MisplacedRefutation => {
                plain(Code::InvalidPattern, "`.` can only be the whole body of a case")
            }
            MisplacedExistential(name) => new(
                Code::InvalidPattern,
                format!(
                    "the constructor {} hides a type, which would have no scope here",
                    words.name(name)
                ),
            )
            .help("use a `match`"),
            UnannotatedExistentials => plain(
                Code::InvalidPattern,
                "a pattern that names hidden types must annotate the constructor's argument",
            ),
            NotExistential(ty) => new(
                Code::InvalidPattern,
                format!(
                    "a name here would stand for {}, which is not a new type of its own",
                    words.ty(ty)
                ),
            ),
            NoValueCase => plain(Code::InvalidPattern, "this match has no case for a value")
                .help("use `try … with`"),
            GuardOnMixedCase => plain(
                Code::InvalidPattern,
                "a case for both a value and an exception cannot have a guard",
            )
            .help("split it into two cases"),
            AmbiguousScrutinee(ty) => new(
                Code::TypeMismatch,
                format!("what is matched holds {} only by an equation of one case", words.ty(ty)),
            )
            .help("annotate the expression that is matched"),
            NotRefuted(example) => new(
                Code::NotRefuted,
                format!("this case is said to be impossible, but `{example}` may reach it"),
            )
            .note("an abstract type may be any type, even one that contains itself")
            .help("give the case a body"),
            NonExhaustive { missing, has_guards, advice } => {
                let diagnostic = non_exhaustive(span, missing).advise(advice);
                if has_guards {
                    diagnostic.note("a case with a guard is not counted")
                } else {
                    diagnostic
                }
            }
            Redundant => plain(Code::RedundantCase, "this case is never taken")
                .note("the cases before it match all that it does"),
        }
    }
}

fn non_exhaustive(span: Span, missing: Vec<String>) -> Diagnostic {
    const SHOWN: usize = 5;
    let message = format!("this does not match `{}`", missing[0]);
    let diagnostic = Diagnostic::new(Code::NonExhaustive, span, message);
    let mut others: Vec<String> =
        missing[1..].iter().take(SHOWN).map(|it| format!("`{it}`")).collect();
    others.extend((missing.len() > 1 + SHOWN).then(|| "and more".to_owned()));
    let diagnostic = match &others[..] {
        [] => diagnostic.help("add a case for it"),
        _ => diagnostic.help(format!("add a case for it, and for {}", others.join(", "))),
    };
    diagnostic.fix(Fix::AddCases(missing))
}
