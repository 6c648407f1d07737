//! What adopting a library costs its `dune build`, on two cores.

use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};

use super::measure::{Job, fastest};
use super::projects::dune_job;
use super::table::{self, Table, ratio};
use super::workloads::{File, SMALL, fill};
use super::{Bench, Outcome};

/// How the files of a library use one another.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    /// Each calls one with half its number. The peer is the same library, not adopted.
    Tree,
    /// Each calls the next, in a ring. In the peer the last calls none.
    Calls,
    /// Likewise, and each has a type that holds that of the next.
    Types,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Start {
    Clean,
    /// From a finished build, and an edit to the body of one function.
    Edited,
}

const WORKLOADS: [(&str, Shape, usize, Start); 7] = [
    ("no-cycle", Shape::Tree, 200, Start::Clean),
    ("no-cycle-edit", Shape::Tree, 200, Start::Edited),
    ("calls-200", Shape::Calls, 200, Start::Clean),
    ("calls-200-edit", Shape::Calls, 200, Start::Edited),
    ("types-200", Shape::Types, 200, Start::Clean),
    ("calls-1000", Shape::Calls, 1000, Start::Clean),
    ("types-1000", Shape::Types, 1000, Start::Clean),
];

pub(super) fn compare(bench: &Bench) -> Outcome {
    let columns = &["ms", "CPU ms", "MB", "stock ms", "CPU ms", "MB", "wall ×", "CPU ×"];
    let mut table = Table::new("`dune build` of an adopted library, on two cores", columns);
    let Some(dune) = &bench.dune else { return Ok(()) };
    for (name, shape, size, start) in WORKLOADS.into_iter().filter(|it| bench.wants("dune", it.0)) {
        let adopted = bench.folder(&format!("dune-{name}"), &library(shape, size, true))?;
        let stock = bench.folder(&format!("dune-{name}-stock"), &library(shape, size, false))?;
        Job::new(&adopted, &bench.rondo, &["adopt", "lib"]).once()?;
        let tools = folder_with_rondo(bench)?;
        let job = |folder: &Path| -> Outcome<Job> {
            let mut job = dune_job(bench, dune, folder, "@default", &[&tools])?;
            Ok(match start {
                Start::Clean => job.removing("_build"),
                Start::Edited => {
                    job.once()?;
                    job.editing(&format!("lib/m{}.ml", size / 2), "\"pen ")
                }
            })
        };
        let samples = fastest(bench.runs, vec![job(&adopted)?, job(&stock)?])?;
        let mut cells: Vec<String> = samples.iter().flat_map(table::cells).collect();
        cells.extend(table::ratios(&samples[0], &samples[1]).map(ratio).into_iter().take(2));
        table.row(name, &cells);
    }
    Ok(())
}

/// Dune looks for the binary by its name.
fn folder_with_rondo(bench: &Bench) -> Outcome<PathBuf> {
    let folder = bench.scratch.join("dune-tools");
    std::fs::create_dir_all(&folder)?;
    std::fs::copy(&bench.rondo, folder.join(format!("rondo{EXE_SUFFIX}")))?;
    Ok(folder)
}

fn library(shape: Shape, size: usize, is_closed: bool) -> Vec<File> {
    let file = |name: String, text: String| File { name, text };
    let mut files = vec![
        file("dune-project".into(), "(lang dune 2.9)\n".into()),
        file("lib/dune".into(), "(library (name shop))\n".into()),
    ];
    for index in 0..size {
        let next = match shape {
            Shape::Tree => index.checked_sub(1).map(|it| it / 2),
            _ => (is_closed || index + 1 < size).then_some((index + 1) % size),
        };
        let (call, held) = match next {
            Some(next) => (format!("M{next}.weight (n - 1)"), format!("M{next}.link")),
            None => ("n".into(), "int".into()),
        };
        let held = if shape == Shape::Types { &held } else { "int" };
        let text = format!(
            "{}\ntype link = Last of order | Link of {held}\n\n\
             let weight (n : int) : int = if n = 0 then total () else {call}\n",
            fill(SMALL, index, size)
        );
        files.push(file(format!("lib/m{index}.ml"), text));
    }
    files
}
