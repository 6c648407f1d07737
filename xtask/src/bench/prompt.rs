//! Long sessions, piped to `rondo repl` and to `ocaml`.

use super::measure::{INPUT, Job, fastest};
use super::table::{self, Table, ratio};
use super::workloads::File;
use super::{Bench, Outcome};

/// Ten phrases: definitions that build on the round before, expressions, and one mistake.
fn round(n: usize) -> String {
    let before = n - 1;
    format!(
        "let step{n} x = if x < 0 then step{before} (-x) else x + {n};;
let total{n} = total{before} + step{n} 1;;
type shape{n} = Dot{n} | Line{n} of int * int;;
let length{n} = function Dot{n} -> 0 | Line{n} (a, b) -> b - a;;
List.map length{n} [ Dot{n}; Line{n} (1, total{n}) ];;
module Box{n} = struct let wrap x = [ x; x ] end;;
let cell{n} = ref [];;
cell{n} := Box{n}.wrap {n};;
Names.add (Printf.sprintf \"%d\" {n}) !cell{n} Names.empty |> Names.cardinal;;
step{n} \"mistake\";;
"
    )
}

pub(super) fn compare(bench: &Bench) -> Outcome {
    let columns =
        &["ms", "CPU ms", "MB", "ocaml ms", "CPU ms", "MB", "wall ×", "CPU ×", "memory ×"];
    let mut table = Table::new("The prompt", columns);
    for phrases in [2_000, 20_000] {
        let (name, rounds) = (format!("{phrases}-phrases"), phrases / 10);
        if !bench.wants("prompt", &name) {
            continue;
        }
        let start = "module Names = Map.Make (String);;\nlet step0 x = x + 0 and total0 = 0;;\n";
        let text = start.to_owned() + &(1..=rounds).map(round).collect::<String>();
        let folder =
            bench.folder(&format!("prompt-{name}"), &[File { name: INPUT.into(), text }])?;
        let peer =
            bench.peer_tool("ocaml").map(|it| Job::new(&folder, &it, &["-noinit", "-noprompt"]));
        let jobs = [Job::new(&folder, &bench.rondo, &["repl"])].into_iter().chain(peer);
        let samples = fastest(bench.runs, jobs.collect())?;

        let last = format!("val total{rounds} : int = {}", rounds * (rounds + 3) / 2);
        if !samples.iter().all(|sample| sample.output.contains(&last)) {
            Err(format!("a session in {} did not answer `{last}`", folder.display()))?;
        }
        let mut cells: Vec<String> = samples.iter().flat_map(table::cells).collect();
        if let [ours, theirs] = &samples[..] {
            cells.extend(table::ratios(ours, theirs).map(ratio));
        }
        table.row(&name, &cells);
    }
    Ok(())
}
