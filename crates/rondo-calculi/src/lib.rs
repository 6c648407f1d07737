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
//!   A comment marks every departure, and says so where a paper gives a rule no name.
//! - Every stage has a budget, so [`judge`] always answers.

mod base;
mod dch;
mod derivation;
mod evaluation;
mod fragment;
mod im;
mod refusal;
mod remonade;
mod report;
mod rmc;
mod rtg;
mod rules;
mod text;
mod variable;
mod wording;

use rondo_diagnostics::FileId;
use rondo_names::Names;
use rondo_syntax::FileKind;
pub use rondo_syntax::Source;

pub use crate::derivation::Derivation;
pub use crate::evaluation::{Ending, Evaluation};
use crate::im::Equivalence;
pub use crate::refusal::{Premise, Reason, Refusal};
pub use crate::report::Report;
pub use crate::rules::{Rule, rules};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum System {
    /// Im, Nakata, Garrigue and Park's system, with weak bisimilarity.
    Im,
    /// The same, with normalization.
    ImNormal,
    /// Dreyer's RMC, translated into its internal language.
    Rmc,
    /// Dreyer's RTG, into which the program is encoded.
    Rtg,
    /// Nakata and Garrigue's Remonade.
    Remonade,
    /// Dreyer, Crary and Harper's system for higher-order modules.
    Dch,
}

impl System {
    pub const ALL: [System; 6] =
        [System::Im, System::ImNormal, System::Rmc, System::Rtg, System::Remonade, System::Dch];

    pub fn name(self) -> &'static str {
        match self {
            System::Im => "im",
            System::ImNormal => "im-normal",
            System::Rmc => "rmc",
            System::Rtg => "rtg",
            System::Remonade => "remonade",
            System::Dch => "dch",
        }
    }

    /// Whether it translates a program into another language, which [`Options::core`] prints.
    pub fn translates(self) -> bool {
        matches!(self, System::Rmc | System::Rtg | System::Dch)
    }
}

/// What a report should hold, beside the verdict and the value.
#[derive(Clone, Debug)]
pub struct Options {
    pub derivation: bool,
    /// The translation, if the system has one.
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
    with_large_stack(|| {
        let program = read(source);
        systems.map(|system| match &program {
            Ok(program) => judge_program(program, system, options),
            Err(refusal) => Report::refusing(refusal.clone()),
        })
    })
}

/// Checks and runs a term in RTG's own notation.
pub fn judge_rtg(source: &Source, options: &Options) -> Report {
    with_large_stack(|| rtg::judge_term(source.text(), options))
}

/// The rules recurse as plainly as they are printed. The budgets bound how deep, so one large
/// stack serves them all; only the pages that are touched cost anything.
fn with_large_stack<T>(work: impl FnOnce() -> T) -> T {
    const STACK: usize = 256 << 20;
    stacker::maybe_grow(STACK, STACK, work)
}

fn judge_program(program: &fragment::Program, system: System, options: &Options) -> Report {
    if let Err(refusal) = program.check_forms(system) {
        return Report::refusing(refusal);
    }
    let mut report = match system {
        System::Im => im::judge(program, Equivalence::Bisimilarity, options),
        System::ImNormal => im::judge(program, Equivalence::Normalization, options),
        System::Rmc => return rmc::judge(program, options),
        System::Rtg => return rtg::judge(program, options),
        System::Remonade => remonade::judge(program, options),
        System::Dch => dch::judge(program, options),
    };
    report.refusal = report.refusal.map(|it| wording::Glossary::default().reword(it));
    report
}

fn read(source: &Source) -> refusal::Result<fragment::Program> {
    let (names, file) = (Names::default(), FileId(0));
    let parse = rondo_syntax::parse(source, FileKind::Implementation);
    let (hir, errors) = rondo_resolve::lower(&names, file, &parse);
    match parse.diagnostics(file).into_iter().chain(errors).find(|it| it.is_error()) {
        Some(error) => {
            Err(Refusal::new(Reason::Unreadable(error.code, error.message)).at(error.span.range))
        }
        None => fragment::read(&hir, &names),
    }
}
