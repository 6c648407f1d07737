//! `rondo calculus`: one of the papers' own systems, in place of Rondo's checker.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum, ValueHint};
use rondo_calculi::{Options, Source, System};
use rondo_driver::{CyclePolicy, Format, PathError, Session};

use crate::{ACCEPTED, REJECTED, print, unusable};

#[derive(Args)]
pub(crate) struct Calculus {
    /// Whose rules to follow
    #[arg(long, required_unless_present = "compare")]
    system: Option<Paper>,
    /// Print every system's verdict, and Rondo's under each policy for cycles
    #[arg(long, conflicts_with_all = ["system", "derivation", "steps", "core"])]
    compare: bool,
    /// A .ml file in the papers' fragment. For `--system rtg`, any other file is a term of RTG
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
    /// Print the derivation tree
    #[arg(long)]
    derivation: bool,
    /// Print each reduction, up to N of them [default: 1000]
    #[arg(long, value_name = "N", require_equals = true, num_args = 0..=1)]
    #[arg(default_missing_value = "1000")]
    steps: Option<usize>,
    /// Print the translation into the system's internal language
    #[arg(long)]
    core: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Paper {
    /// Im, Nakata, Garrigue and Park, with weak bisimilarity
    Im,
    /// The same, with normalization
    ImNormal,
    /// Dreyer's RMC, run in its internal language
    Rmc,
    /// Dreyer's recursive type generativity
    Rtg,
    /// Nakata and Garrigue's recursive modules without signatures
    Remonade,
    /// Dreyer, Crary and Harper's higher-order modules
    Dch,
}

/// Strictest first.
const POLICIES: [(CyclePolicy, &str); 4] = [
    (CyclePolicy::Guarded, "guarded"),
    (CyclePolicy::Opaque, "opaque"),
    (CyclePolicy::Sealed, "sealed"),
    (CyclePolicy::All, "all"),
];

impl Paper {
    fn system(self) -> System {
        match self {
            Paper::Im => System::Im,
            Paper::ImNormal => System::ImNormal,
            Paper::Rmc => System::Rmc,
            Paper::Rtg => System::Rtg,
            Paper::Remonade => System::Remonade,
            Paper::Dch => System::Dch,
        }
    }
}

impl Calculus {
    /// Prints the system's report, and gives the exit status.
    pub(crate) fn run(self) -> Result<i32, PathError> {
        let system = self.system.map(Paper::system);
        if self.core && !system.is_some_and(System::translates) {
            return Ok(unusable(
                "only `rmc`, `rtg` and `dch` have a translation for `--core` to print",
            ));
        }
        let name = self.file.display().to_string();
        let source = match std::fs::read(&self.file) {
            Ok(bytes) => Source::decode(bytes),
            Err(error) => return Ok(unusable(format!("cannot read {name}: {error}"))),
        };
        let Some(system) = system else {
            return Ok(print(comparison(&self.file, &source)?.as_bytes()));
        };
        let options = Options {
            derivation: self.derivation,
            core: self.core,
            shown_steps: self.steps.unwrap_or(0),
            ..Options::default()
        };
        let report = if system == System::Rtg && self.file.extension().is_none_or(|it| it != "ml") {
            rondo_calculi::judge_rtg(&source, &options)
        } else {
            rondo_calculi::judge(&source, system, &options)
        };
        Ok(match print(report.render(&name, &source).as_bytes()) {
            ACCEPTED if !report.is_accepted() => REJECTED,
            status => status,
        })
    }
}

/// A line for each calculus, and then for each of Rondo's policies.
fn comparison(file: &Path, source: &Source) -> Result<String, PathError> {
    let row = |title: &str, verdict: &str| format!("{title:<18}{verdict}\n");
    let reports = rondo_calculi::judge_each(source, System::ALL, &Options::default());
    let calculi = System::ALL.into_iter().zip(reports);
    let mut text: String =
        calculi.map(|(system, report)| row(system.name(), &report.summary(source))).collect();
    for (policy, name) in POLICIES {
        let mut options = rondo_driver::Options::default();
        options.cycles = policy;
        let messages = Session::new(options).check(&[file])?.render(Format::Short);
        let error = messages.lines().find(|line| line.contains("error["));
        let prefix = format!("{}:", file.display());
        let verdict = error.map_or("accepted", |line| line.strip_prefix(&prefix).unwrap_or(line));
        text += &row(&format!("--cycles {name}"), verdict);
    }
    Ok(text)
}
