//! The program behind `cargo xtask fuzz`.
//!
//! It starts itself as a worker, which tries the inputs and writes a line after each.
//! When the worker dies or falls silent, the watchdog knows the input by its number, saves it, and
//! starts another worker at the next one.

use std::io::{self, BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Command, ExitCode, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use clap::Parser;
use rondo_fuzz::{Campaign, Corpus, Judge, Program, Target, Verdict, shrink};
use rustc_hash::FxHashSet;

/// Looks for a program on which Rondo panics, hangs or aborts
#[derive(Parser)]
#[command(name = "cargo xtask fuzz", bin_name = "cargo xtask fuzz")]
struct Arguments {
    target: Target,
    /// Stop after this long [default: 600, and no bound for `cuts`]
    #[arg(long)]
    seconds: Option<u64>,
    /// Another seed gives other inputs
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// The seconds after which an input counts as a hang
    #[arg(long, default_value_t = 10)]
    patience: u64,
    /// More programs to damage, laid out like `test_data`
    #[arg(long, value_name = "FOLDER")]
    corpus: Vec<PathBuf>,
    /// Where failing inputs are saved
    #[arg(long, value_name = "FOLDER", default_value = "target/fuzz")]
    findings: PathBuf,
    #[arg(long, hide = true)]
    work_from: Option<usize>,
}

#[derive(Default)]
struct Tally {
    inputs: usize,
    accepted: usize,
    failed: usize,
}

fn main() -> io::Result<ExitCode> {
    let arguments = Arguments::parse();
    let mut corpus = Corpus::of_tests()?;
    arguments.corpus.iter().try_for_each(|folder| corpus.add_topics(folder))?;
    if arguments.target == Target::Compiled {
        corpus.add_compiled_interfaces()?;
    }
    let campaign = Campaign::new(corpus, arguments.target, arguments.seed);
    if let Some(first) = arguments.work_from {
        return work(&arguments, &campaign, first).map(|()| ExitCode::SUCCESS);
    }
    let start = Instant::now();
    let seconds = arguments.seconds.or((arguments.target != Target::Cuts).then_some(600));
    let deadline = seconds.map(|seconds| start + Duration::from_secs(seconds));
    let mut tally = Tally::default();
    while let Some(fault) = watch(&arguments, deadline, &mut tally)? {
        save(&arguments, tally.inputs, &campaign.input(tally.inputs), &fault)?;
        (tally.inputs, tally.failed) = (tally.inputs + 1, tally.failed + 1);
    }
    let (Tally { inputs, accepted, failed }, time) = (tally, start.elapsed());
    println!("{inputs} inputs in {time:.0?}: {accepted} accepted, {failed} failed");
    Ok(if failed == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// Follows one worker. Gives what stopped it, unless that is the end of the time or of the inputs.
fn watch(
    arguments: &Arguments,
    deadline: Option<Instant>,
    tally: &mut Tally,
) -> io::Result<Option<String>> {
    let mut worker = Command::new(env::current_exe()?)
        .args(env::args_os().skip(1))
        .arg(format!("--work-from={}", tally.inputs))
        .stdout(Stdio::piped())
        .spawn()?;
    let pipe = BufReader::new(worker.stdout.take().expect("the output is piped"));
    let (sender, lines) = mpsc::channel();
    thread::spawn(move || pipe.lines().map_while(Result::ok).try_for_each(|it| sender.send(it)));
    let fault = loop {
        match lines.recv_timeout(Duration::from_secs(arguments.patience)).as_deref() {
            Ok("shrinking") => continue,
            Ok("accepted") => tally.accepted += 1,
            Ok("failed") => tally.failed += 1,
            Ok(_) => {}
            Err(RecvTimeoutError::Timeout) => break Some("no answer".to_owned()),
            Err(RecvTimeoutError::Disconnected) => {
                let status = worker.wait()?;
                return Ok((!status.success()).then(|| format!("an abort, with {status}")));
            }
        }
        tally.inputs += 1;
        if deadline.is_some_and(|deadline| Instant::now() > deadline) {
            break None;
        }
    };
    worker.kill()?;
    worker.wait().map(|_| fault)
}

/// Tries the inputs from `first` on, and saves one for each kind of failure.
fn work(arguments: &Arguments, campaign: &Campaign, first: usize) -> io::Result<()> {
    let mut judge = Judge::new(arguments.target);
    let mut seen = FxHashSet::default();
    let kind = |fault: &str| fault.replace(|c: char| c.is_ascii_digit(), "");
    for number in first..campaign.input_count() {
        let program = campaign.input(number);
        match judge.judge(&program) {
            Ok(Verdict::Accepted) => println!("accepted"),
            Ok(Verdict::Rejected) => println!("rejected"),
            Err(fault) => {
                if seen.insert(kind(&fault)) {
                    let small = shrink(program, |smaller| {
                        println!("shrinking");
                        judge.judge(smaller).is_err_and(|other| kind(&other) == kind(&fault))
                    });
                    save(arguments, number, &small, &fault)?;
                }
                println!("failed");
            }
        }
    }
    Ok(())
}

fn save(arguments: &Arguments, number: usize, program: &Program, fault: &str) -> io::Result<()> {
    let name = format!("{:?}-{}-{number}", arguments.target, arguments.seed).to_lowercase();
    let folder = arguments.findings.join(name);
    program.save(&folder)?;
    eprintln!("found {} {}: {fault}", folder.display(), program.flags());
    fs::write(folder.join("fault.txt"), format!("{}\n{fault}\n", program.flags()))
}
