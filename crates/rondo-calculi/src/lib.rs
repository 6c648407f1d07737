//! The published type systems for recursive modules, as they are printed: small and slow.
//!
//! [`judge`] takes the source of a file and a [`System`], and gives a [`Report`]: the verdict, the
//! derivation, the translation, and the result of running the program by that paper's semantics.
//! Rondo's own checker is tested against these verdicts.
//!
//! Invariants:
//!
//! - Only the parser and the HIR are shared with Rondo. No typing or evaluation code is.
//! - Each judgment is one function, and each rule one case, tagged with its name in the paper.
//!   A comment marks every departure.
//! - Every stage has a budget, so [`judge`] always answers.

mod derivation;
mod evaluation;
mod fragment;
mod im;
mod refusal;
mod report;
mod rmc;
mod rtg;
mod text;
mod variable;

use std::rc::Rc;

use rondo_diagnostics::FileId;
use rondo_names::Names;
use rondo_syntax::FileKind;
pub use rondo_syntax::Source;

pub use crate::derivation::Derivation;
pub use crate::evaluation::{Ending, Evaluation};
use crate::im::Equivalence;
pub use crate::refusal::{Premise, Reason, Refusal};
pub use crate::report::Report;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum System {
    /// Im, Nakata, Garrigue and Park's system, with weak bisimilarity.
    Im,
    /// The same, with normalization.
    ImNormal,
    /// Dreyer's RMC, translated into RTG.
    Rmc,
}

impl System {
    pub const ALL: [System; 3] = [System::Im, System::ImNormal, System::Rmc];

    pub fn name(self) -> &'static str {
        match self {
            System::Im => "im",
            System::ImNormal => "im-normal",
            System::Rmc => "rmc",
        }
    }
}

/// What a report should hold, beside the verdict and the value.
#[derive(Clone, Debug)]
pub struct Options {
    pub derivation: bool,
    /// RMC's translation.
    pub core: bool,
    pub shown_steps: usize,
    /// Evaluation is given up after this many steps.
    pub max_steps: usize,
}

impl Default for Options {
    fn default() -> Self {
        Options { derivation: false, core: false, shown_steps: 0, max_steps: 100_000 }
    }
}

pub fn judge(source: &Source, system: System, options: &Options) -> Report {
    let [report] = judge_each(source, [system], options);
    report
}

/// Reads the file once, for several systems.
pub fn judge_each<const N: usize>(
    source: &Source,
    systems: [System; N],
    options: &Options,
) -> [Report; N] {
    // The rules recurse as plainly as they are printed. The budgets bound how deep, so one large
    // stack serves them all; only the pages that are touched cost anything.
    const STACK: usize = 256 << 20;
    stacker::maybe_grow(STACK, STACK, || match read(source) {
        Err(refusal) => {
            systems.map(|_| Report { refusal: Some(refusal.clone()), ..Report::default() })
        }
        Ok((program, supply)) => systems.map(|system| match system {
            System::Im => im::judge(&program, supply.clone(), Equivalence::Bisimilarity, options),
            System::ImNormal => {
                im::judge(&program, supply.clone(), Equivalence::Normalization, options)
            }
            System::Rmc => rmc::judge(&program, supply.clone(), options),
        }),
    })
}

fn read(source: &Source) -> refusal::Result<(Rc<fragment::Module>, variable::Supply)> {
    let (names, file) = (Names::default(), FileId(0));
    let parse = rondo_syntax::parse(source, FileKind::Implementation);
    let (hir, errors) = rondo_resolve::lower(&names, file, &parse);
    match parse.diagnostics(file).into_iter().chain(errors).find(|it| it.is_error()) {
        Some(error) => Err(Refusal {
            reason: Reason::Unreadable(error.code, error.message),
            range: Some(error.span.range),
        }),
        None => fragment::read(&hir, &names),
    }
}
