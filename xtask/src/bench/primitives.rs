//! The parts of the library that OCaml has in C, against `ocamlrun`.

use std::path::Path;

use super::measure::{Job, fastest};
use super::running::{MAIN, sources};
use super::table::{self, Table, milliseconds, ratio};
use super::workloads::File;
use super::{Bench, Outcome};

/// Each program is built with these, which the peer's tools turn into `GENERATED`.
const GRAMMAR: [[&str; 3]; 2] = [
    ["ocamlyacc", "parser.mly", include_str!("../../bench/grammar/parser.mly")],
    ["ocamllex", "lexer.mll", include_str!("../../bench/grammar/lexer.mll")],
];
const GENERATED: [&str; 3] = ["parser.mli", "parser.ml", "lexer.ml"];

pub(super) fn compare(bench: &Bench) -> Outcome {
    let (Some(ocamlc), Some(ocamlrun)) = (&bench.ocamlc, bench.peer_tool("ocamlrun")) else {
        return Ok(());
    };
    let columns =
        &["ms", "CPU ms", "MB", "ocamlrun ms", "CPU ms", "MB", "wall ×", "CPU ×", "memory ×"];
    let mut table = Table::new("The library's primitives", columns);
    for (name, text) in sources(bench, "library", "library")? {
        let grammar = GRAMMAR.map(|[_, name, text]| File { name: name.into(), text: text.into() });
        let files: Vec<File> =
            grammar.into_iter().chain([File { name: MAIN.into(), text }]).collect();
        let folder = bench.folder(&format!("library-{name}"), &files)?;
        for [tool, input, _] in GRAMMAR {
            Job::new(&folder, &ocamlrun.with_file_name(tool), &[input]).once()?;
        }
        Job::new(&folder, ocamlc, &[&GENERATED[..], &[MAIN, "-o", "bytecode"]].concat()).once()?;
        let ours = Job::new(&folder, &bench.rondo, &["run", MAIN]);
        let samples =
            fastest(bench.runs, vec![ours, Job::new(&folder, &ocamlrun, &["./bytecode"])])?;
        if samples[0].output != samples[1].output {
            Err(format!("{name} prints something else under OCaml"))?;
        }
        let ratios = table::ratios(&samples[0], &samples[1]).map(ratio);
        table.row(&name, &samples.iter().flat_map(table::cells).chain(ratios).collect::<Vec<_>>());
    }
    if bench.wants("library", "functions") { functions(bench, ocamlc, &ocamlrun) } else { Ok(()) }
}

/// One program times each function itself, and prints its name, a checksum and its seconds.
fn functions(bench: &Bench, ocamlc: &Path, ocamlrun: &Path) -> Outcome {
    let file = File { name: MAIN.into(), text: include_str!("../../bench/functions.ml").into() };
    let folder = bench.folder("library-functions", &[file])?;
    Job::new(&folder, ocamlc, &[MAIN, "-o", "bytecode"]).once()?;
    let mut jobs = [
        Job::new(&folder, &bench.rondo, &["run", MAIN]),
        Job::new(&folder, ocamlrun, &["./bytecode"]),
    ];
    // The name and the checksum of each function, with the least times of Rondo and of OCaml.
    let mut rows: Vec<(String, [f64; 2])> = Vec::new();
    for side in (0..bench.runs).flat_map(|_| [0, 1]) {
        for (index, line) in jobs[side].once()?.output.lines().enumerate() {
            let (result, seconds) = line.rsplit_once('\t').ok_or(line)?;
            if index == rows.len() {
                rows.push((result.into(), [f64::INFINITY; 2]));
            }
            let (expected, least) = &mut rows[index];
            if result != expected {
                Err(format!("`{expected}` is `{result}` in another run"))?;
            }
            least[side] = least[side].min(seconds.parse()?);
        }
    }
    let mut table = Table::new("The library's functions", &["CPU ms", "ocamlrun CPU ms", "CPU ×"]);
    for (result, [ours, theirs]) in rows {
        let name = result.split('\t').next().unwrap_or_default();
        table.row(name, &[milliseconds(ours), milliseconds(theirs), ratio(ours / theirs)]);
    }
    Ok(())
}
