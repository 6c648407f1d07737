//! The machine, against OCaml's bytecode and native code. Rondo's figures include checking and
//! compiling the program; OCaml's do not.

use std::path::{Path, PathBuf};

use xshell::Shell;

use super::measure::{Job, fastest};
use super::table::{self, Table, milliseconds, ratio};
use super::workloads::File;
use super::{Bench, Outcome};

pub(super) const MAIN: &str = "main.ml";

/// The names and texts of the running programs that are wanted in a section.
pub(super) fn programs(bench: &Bench, section: &str) -> Outcome<Vec<(String, String)>> {
    let (shell, mut programs) = (Shell::new()?, Vec::new());
    for path in shell.read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("bench/programs"))? {
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        if bench.wants(section, &name) {
            programs.push((name, shell.read_file(&path)?));
        }
    }
    Ok(programs)
}

fn program(bench: &Bench, name: &str, text: String) -> Outcome<(PathBuf, Job)> {
    let folder = bench.folder(&format!("run-{name}"), &[File { name: MAIN.into(), text }])?;
    let job = Job::new(&folder, &bench.rondo, &["run", MAIN]);
    Ok((folder, job))
}

/// Compiles a program both ways, and gives the jobs that run it.
fn peers(bench: &Bench, folder: &Path) -> Outcome<Vec<Job>> {
    let tools = (&bench.ocamlc, bench.peer_tool("ocamlopt"), bench.peer_tool("ocamlrun"));
    let (Some(ocamlc), Some(ocamlopt), Some(ocamlrun)) = tools else { return Ok(Vec::new()) };
    Job::new(folder, ocamlc, &[MAIN, "-o", "bytecode"]).once()?;
    Job::new(folder, &ocamlopt, &[MAIN, "-o", "native"]).once()?;
    let native = Job::new(folder, &folder.join("native"), &[""; 0]);
    Ok(vec![Job::new(folder, &ocamlrun, &["bytecode"]), native])
}

pub(super) fn compare(bench: &Bench) -> Outcome {
    let columns = &[
        "ms",
        "CPU ms",
        "MB",
        "ocamlrun ms",
        "CPU ms",
        "MB",
        "wall ×",
        "CPU ×",
        "memory ×",
        "ocamlopt ms",
    ];
    let mut table = Table::new("Running", columns);
    let mut all_ratios = Vec::new();
    for (name, text) in programs(bench, "run")? {
        let (folder, job) = program(bench, &name, text)?;
        let samples =
            fastest(bench.runs, [job].into_iter().chain(peers(bench, &folder)?).collect())?;
        if samples.iter().any(|sample| sample.output != samples[0].output) {
            Err(format!("{name} prints something else under OCaml"))?;
        }
        let mut cells = table::cells(&samples[0]);
        if let [ours, bytecode, native] = &samples[..] {
            let ratios = table::ratios(ours, bytecode);
            cells.extend(table::cells(bytecode).into_iter().chain(ratios.map(ratio)));
            cells.push(milliseconds(native.wall_seconds));
            all_ratios.push(ratios);
        }
        table.row(&name, &cells);
    }
    table::print_geometric_means(&all_ratios);
    Ok(())
}

pub(super) fn hello(bench: &Bench) -> Outcome {
    if !bench.wants("start", "hello") {
        return Ok(());
    }
    let text = r#"let () = Printf.printf "Hello, %s! %d\n" "world" 42"#;
    let (folder, job) = program(bench, "hello", text.into())?;
    let peer = bench.peer_tool("ocaml").map(|ocaml| Job::new(&folder, &ocaml, &[MAIN]));
    let jobs = [job].into_iter().chain(peer).collect();
    against_last("Hello world, from source", ["rondo run", "ocaml"], 10 * bench.runs, jobs)
}

pub(super) fn calls(bench: &Bench) -> Outcome {
    if !bench.wants("calls", "across-a-group") {
        return Ok(());
    }
    let across = program(bench, "across", include_str!("../../bench/calls/across.ml").into())?;
    let within = program(bench, "within", include_str!("../../bench/calls/within.ml").into())?;
    let labels = ["across a group", "within a module"];
    against_last("Calls", labels, bench.runs, vec![across.1, within.1])
}

fn against_last(title: &'static str, labels: [&str; 2], runs: u32, jobs: Vec<Job>) -> Outcome {
    let samples = fastest(runs, jobs)?;
    let mut table = Table::new(title, &["ms", "CPU ms", "MB", "wall ×", "CPU ×", "memory ×"]);
    for (index, (label, sample)) in labels.into_iter().zip(&samples).enumerate() {
        let mut cells = table::cells(sample);
        if let Some(last) = samples.get(index + 1) {
            cells.extend(table::ratios(sample, last).map(ratio));
        }
        table.row(label, &cells);
    }
    Ok(())
}
