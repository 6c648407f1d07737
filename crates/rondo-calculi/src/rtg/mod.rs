//! Dreyer, "Recursive Type Generativity": System Fω with type names that are made first and defined
//! later. Rules 1–23 of Figure 8, and the machine of Figure 9.
//!
//! A term is read in a notation of its own, which also has the forms of RMC's internal language as
//! abbreviations. A program of the fragment is encoded into that notation, and read back.
//!
//! Departures:
//!
//! - Base types, records and sums are added.
//! - An operand may be any term, where the paper asks for a value. Operands run from the left, as
//!   if a `let` had named each (section 3.2).
//! - A destination-passing universal may bind several names. Section 4.1 shows how to encode that.

mod constructors;
mod context;
mod lexer;
mod machine;
mod print;
mod read_terms;
mod read_types;
mod syntax;
mod typing;

pub(crate) use self::lexer::KEYWORDS;
use crate::fragment::Program;
use crate::refusal::{Reason, Refusal};
use crate::rmc::{self, Encoding};
use crate::{Options, Report};

/// Checks a term and, if it is accepted, runs it.
pub(crate) fn judge_term(text: &str, options: &Options) -> Report {
    let (term, supply) = match read_terms::read(text) {
        Ok(read) => read,
        Err(refusal) => return Report::refusing(refusal),
    };
    let (refusal, derivation) = typing::check(&term, supply, options);
    let evaluation = refusal.is_none().then(|| machine::run(&term, options));
    let core = options.core.then(|| crate::text::clipped(&term, 1 << 24));
    Report { refusal, derivation, core, evaluation, ..Report::default() }
}

/// Judges the encoding of a program. It is well typed, but for the order in which it defines types.
pub(crate) fn judge(program: &Program, options: &Options) -> Report {
    let Encoding { text, doubt } = match rmc::encode(program) {
        Ok(encoding) => encoding,
        Err(refusal) => return Report::refusing(refusal),
    };
    let report = judge_term(&text, &Options { core: false, ..options.clone() });
    let refusal = report.refusal.map(|refusal| match (&refusal.reason, doubt) {
        // The encoder knows the place in the source, and the name that the type has there.
        (&Reason::Rule(rule, _), Some(Refusal { reason: Reason::Rule(_, premise), range, .. })) => {
            Refusal { range, ..premise.fails(rule) }
        }
        (Reason::Unreadable(..), _) => Refusal::unsupported("a name that RTG's notation lacks"),
        _ => refusal.of_translation(),
    });
    Report { refusal, core: options.core.then_some(text), ..report }
}
