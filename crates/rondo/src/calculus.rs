//! `rondo calculus`: one of the papers' own systems, in place of Rondo's checker.

use std::path::PathBuf;

use clap::{Args, ValueEnum, ValueHint};
use rondo_calculi::{Options, Source, System};

use crate::{ACCEPTED, REJECTED, print, unusable};

#[derive(Args)]
pub(crate) struct Calculus {
    /// Whose rules to follow
    #[arg(long)]
    system: Paper,
    /// A .ml file in the papers' fragment
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
    /// Print the derivation tree
    #[arg(long)]
    derivation: bool,
    /// Print each reduction, up to N of them [default: 1000]
    #[arg(long, value_name = "N", require_equals = true, num_args = 0..=1)]
    #[arg(default_missing_value = "1000")]
    steps: Option<usize>,
    /// Print RMC's translation into RTG
    #[arg(long)]
    core: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Paper {
    /// Im, Nakata, Garrigue and Park, with weak bisimilarity
    Im,
    /// The same, with normalization
    ImNormal,
    /// Dreyer's RMC, run by the machine of RTG
    Rmc,
}

impl Calculus {
    /// Prints the system's report, and gives the exit status.
    pub(crate) fn run(self) -> i32 {
        let system = match self.system {
            Paper::Im => System::Im,
            Paper::ImNormal => System::ImNormal,
            Paper::Rmc => System::Rmc,
        };
        if self.core && system != System::Rmc {
            return unusable("only `--system rmc` has a translation for `--core` to print");
        }
        let name = self.file.display().to_string();
        let source = match std::fs::read(&self.file) {
            Ok(bytes) => Source::decode(bytes),
            Err(error) => return unusable(format!("cannot read {name}: {error}")),
        };
        let options = Options {
            derivation: self.derivation,
            core: self.core,
            shown_steps: self.steps.unwrap_or(0),
            ..Options::default()
        };
        let report = rondo_calculi::judge(&source, system, &options);
        match print(report.render(&name, &source).as_bytes()) {
            ACCEPTED if !report.is_accepted() => REJECTED,
            status => status,
        }
    }
}
