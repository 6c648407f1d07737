//! What it costs to start on a large installed library: a file that uses one function of Base.

use std::path::Path;

use xshell::{Shell, cmd};

use super::measure::{Job, fastest};
use super::table::{self, Table, ratio};
use super::workloads::File;
use super::{Bench, Outcome};

const NAME: &str = "one-function-of-base";
const PROGRAM: &str = "let total = Base.List.fold [1; 2; 3] ~init:0 ~f:( + )\n";

/// Both checkers use the OCaml on the path, which is the one that has the package.
pub(super) fn compare(bench: &Bench) -> Outcome {
    if !bench.wants("installed", NAME) {
        return Ok(());
    }
    let shell = Shell::new()?;
    let query = cmd!(shell, "ocamlfind query -recursive base").quiet().ignore_stderr();
    let Ok(folders) = query.read() else {
        println!("\nLeft out {NAME}: `ocamlfind` does not find the package `base`.");
        return Ok(());
    };
    let mut arguments = vec!["-stop-after", "typing", "-c", "main.ml"];
    arguments.splice(..0, folders.lines().flat_map(|folder| ["-I", folder]));
    let jobs = |name: &str, text: String| -> Outcome<[Job; 2]> {
        let folder = bench.folder(name, &[File { name: "main.ml".into(), text }])?;
        let rondo = Job::new(&folder, &bench.rondo, &["check", "--package", "base", "main.ml"]);
        Ok([rondo.threads(1), Job::new(&folder, Path::new("ocamlc"), &arguments)])
    };
    let [wrong, _] = jobs(&format!("{NAME}-wrong"), PROGRAM.replace("init:0", "init:0."))?;
    if !wrong.expect_status(1).once()?.output.contains("error[type-mismatch]") {
        Err(format!("{NAME} with a planted error is no type mismatch"))?;
    }
    let samples = fastest(bench.runs, jobs(NAME, PROGRAM.into())?.into())?;
    let columns =
        &["ms", "CPU ms", "MB", "OCaml ms", "CPU ms", "MB", "wall ×", "CPU ×", "memory ×"];
    let mut cells: Vec<String> = samples.iter().flat_map(table::cells).collect();
    cells.extend(table::ratios(&samples[0], &samples[1]).map(ratio));
    Table::new("Checking against an installed library", columns).row(NAME, &cells);
    Ok(())
}
