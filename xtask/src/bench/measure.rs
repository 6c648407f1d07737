//! The time and peak memory of one command.
//!
//! A process starts out with the peak memory of its parent, and the benchmark's own is large. So
//! each command is started by a fresh, small copy of this program, which prints the figures.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

use super::Outcome;

/// The subcommand by which this program calls itself.
pub(crate) const LAUNCH: &str = "bench-launch";
/// A command reads this file, if its folder has it.
pub(super) const INPUT: &str = "input.txt";
const OUTPUT: &str = "output.txt";

#[derive(Clone)]
pub(super) struct Sample {
    pub(super) wall_seconds: f64,
    pub(super) cpu_seconds: f64,
    pub(super) peak_bytes: f64,
    /// Standard output and standard error.
    pub(super) output: String,
}

pub(super) struct Job {
    launcher: Command,
    folder: PathBuf,
    status: i32,
    /// What each run leaves behind, and the next must not find.
    litter: Option<PathBuf>,
    /// A file, and a text in it after which a letter is added before each run.
    edit: Option<(PathBuf, &'static str)>,
}

impl Job {
    pub(super) fn new(folder: &Path, program: &Path, arguments: &[impl AsRef<OsStr>]) -> Job {
        let mut launcher = Command::new(std::env::current_exe().unwrap_or_default());
        launcher.current_dir(folder).arg(LAUNCH).arg(program).args(arguments);
        Job { launcher, folder: folder.into(), status: 0, litter: None, edit: None }
    }

    pub(super) fn threads(self, count: usize) -> Job {
        self.variable("RAYON_NUM_THREADS", count.to_string())
    }

    pub(super) fn variable(mut self, name: &str, value: impl AsRef<OsStr>) -> Job {
        self.launcher.env(name, value);
        self
    }

    pub(super) fn removing(self, litter: &str) -> Job {
        Job { litter: Some(self.folder.join(litter)), ..self }
    }

    pub(super) fn editing(self, file: &str, after: &'static str) -> Job {
        Job { edit: Some((self.folder.join(file), after)), ..self }
    }

    pub(super) fn expect_status(self, status: i32) -> Job {
        Job { status, ..self }
    }

    pub(super) fn once(&mut self) -> Outcome<Sample> {
        if let Some((file, after)) = &self.edit {
            fs::write(file, fs::read_to_string(file)?.replacen(after, &format!("{after}x"), 1))?;
        }
        let figures = self.launcher.stderr(Stdio::inherit()).output()?.stdout;
        self.litter.iter().filter(|it| it.exists()).try_for_each(fs::remove_dir_all)?;
        let figures = String::from_utf8(figures)?;
        let figures =
            figures.split_whitespace().map(str::parse).collect::<Result<Vec<f64>, _>>()?;
        let output = String::from_utf8_lossy(&fs::read(self.folder.join(OUTPUT))?).into_owned();
        match figures[..] {
            [status, wall_seconds, cpu_seconds, peak_bytes] if status == f64::from(self.status) => {
                Ok(Sample { wall_seconds, cpu_seconds, peak_bytes, output })
            }
            _ => {
                let program = self.launcher.get_args().nth(1).unwrap_or_default().display();
                let (folder, status) = (self.folder.display(), self.status);
                Err(format!("{program} did not exit with {status} in {folder}:\n{output:.600}"))?
            }
        }
    }
}

/// Runs the jobs in turn, `runs` times over, so that a slow spell of the machine meets them all.
/// Gives each job's least times.
pub(super) fn fastest(runs: u32, mut jobs: Vec<Job>) -> Outcome<Vec<Sample>> {
    let mut best = jobs.iter_mut().map(Job::once).collect::<Outcome<Vec<_>>>()?;
    for _ in 1..runs {
        for (job, best) in jobs.iter_mut().zip(&mut best) {
            let sample = job.once()?;
            best.wall_seconds = best.wall_seconds.min(sample.wall_seconds);
            best.cpu_seconds = best.cpu_seconds.min(sample.cpu_seconds);
            best.peak_bytes = best.peak_bytes.max(sample.peak_bytes);
        }
    }
    Ok(best)
}

/// Runs a command, and prints its exit status, wall time, CPU time and peak memory.
pub(crate) fn launch(program: &str, arguments: &[&str]) -> Outcome {
    let output = File::create(OUTPUT)?;
    let mut command = Command::new(program);
    let input = File::open(INPUT).map_or(Stdio::null(), Stdio::from);
    command.args(arguments).stdin(input).stdout(output.try_clone()?).stderr(output);
    let start = Instant::now();
    let ended = command.spawn()?.wait4()?;
    let wall = start.elapsed().as_secs_f64();
    let cpu = (ended.rusage.utime + ended.rusage.stime).as_secs_f64();
    println!("{} {wall} {cpu} {}", ended.status.code().unwrap_or(-1), ended.rusage.maxrss);
    Ok(())
}
