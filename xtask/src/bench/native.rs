//! What `rondo build` makes of the running programs, against what `ocamlopt` does.

use super::measure::{Job, fastest};
use super::running::{MAIN, programs};
use super::table::{self, Table, ratio};
use super::workloads::File;
use super::{Bench, Outcome};

pub(super) fn compare(bench: &Bench) -> Outcome {
    let Some(ocamlopt) = bench.peer_tool("ocamlopt") else { return Ok(()) };
    let columns =
        &["ms", "CPU ms", "MB", "ocamlopt ms", "CPU ms", "MB", "wall ×", "CPU ×", "memory ×"];
    let (mut table, mut all_ratios) = (Table::new("Native code", columns), Vec::new());
    // Rondo is to build with the peer's compiler.
    let inherited = std::env::var_os("PATH").unwrap_or_default();
    let peer_folder = ocamlopt.parent().map(Into::into);
    let path =
        std::env::join_paths(peer_folder.into_iter().chain(std::env::split_paths(&inherited)))?;
    for (name, text) in programs(bench, "native")? {
        let folder =
            bench.folder(&format!("native-{name}"), &[File { name: MAIN.into(), text }])?;
        let build = Job::new(&folder, &bench.rondo, &["build", MAIN, "-o", "ours"]);
        build.variable("PATH", &path).once()?;
        Job::new(&folder, &ocamlopt, &["-O3", MAIN, "-o", "theirs"]).once()?;
        let jobs = ["ours", "theirs"].map(|it| Job::new(&folder, &folder.join(it), &[""; 0]));
        let samples = fastest(bench.runs, jobs.into())?;
        if samples[0].output != samples[1].output {
            Err(format!("{name} prints something else when Rondo builds it"))?;
        }
        let ratios = table::ratios(&samples[0], &samples[1]);
        let cells = samples.iter().flat_map(table::cells).chain(ratios.map(ratio));
        table.row(&name, &cells.collect::<Vec<_>>());
        all_ratios.push(ratios);
    }
    table::print_geometric_means(&all_ratios);
    Ok(())
}
