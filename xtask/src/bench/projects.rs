//! A whole dune project: `rondo check` against `dune build @check` from clean, on two cores.

use std::path::Path;

use super::measure::{Job, fastest};
use super::table::{self, Table, ratio};
use super::workloads::{self, File, ORDINARY, fill};
use super::{Bench, Outcome};

const CORES: usize = 2;

/// The name of each project, its number of libraries, and the number of modules in each.
const SIZES: [(&str, usize, usize); 2] = [("small", 3, 10), LARGE];
pub(super) const LARGE: (&str, usize, usize) = ("large", 24, 50);

pub(super) fn compare(bench: &Bench) -> Outcome {
    let columns = &["lines", "ms", "CPU ms", "MB", "dune ms", "CPU ms", "MB", "wall ×", "CPU ×"];
    let mut table = Table::new("A dune project from clean, on two cores", columns);
    for (name, libraries, modules) in SIZES.into_iter().filter(|it| bench.wants("project", it.0)) {
        let files = project(libraries, modules);
        let wrong =
            bench.folder(&format!("project-{name}-wrong"), &workloads::plant_error(&files)?)?;
        if !rondo(bench, &wrong)?.expect_status(1).once()?.output.contains("error[type-mismatch]") {
            Err(format!("the {name} project with planted errors has no type mismatch"))?;
        }
        let folder = bench.folder(&format!("project-{name}"), &files)?;
        let mut jobs = vec![rondo(bench, &folder)?];
        jobs.extend(bench.dune.as_ref().map(|it| dune(bench, it, &folder)).transpose()?);
        let samples = fastest(bench.runs, jobs)?;
        let lines: usize = files.iter().map(|file| file.text.lines().count()).sum();
        let mut cells = vec![lines.to_string()];
        cells.extend(samples.iter().flat_map(table::cells));
        if let [ours, theirs] = &samples[..] {
            cells.extend(table::ratios(ours, theirs).map(ratio).into_iter().take(2));
        }
        table.row(name, &cells);
    }
    Ok(())
}

fn rondo(bench: &Bench, folder: &Path) -> Outcome<Job> {
    let job = Job::new(folder, &bench.rondo, &["check", "--format=short"]).threads(CORES);
    with_peer(bench, job, &[])
}

fn dune(bench: &Bench, dune: &Path, folder: &Path) -> Outcome<Job> {
    Ok(dune_job(bench, dune, folder, "@check", &[])?.removing("_build"))
}

pub(super) fn dune_job(
    bench: &Bench,
    dune: &Path,
    folder: &Path,
    target: &str,
    tools: &[&Path],
) -> Outcome<Job> {
    let job = Job::new(folder, dune, &["build", target, "--root=.", &format!("-j{CORES}")]);
    with_peer(bench, job.variable("DUNE_CACHE", "disabled").threads(CORES), tools)
}

/// Both tools find OCaml on the path, and whatever is in the folders `tools`.
fn with_peer(bench: &Bench, job: Job, tools: &[&Path]) -> Outcome<Job> {
    let usual = std::env::var_os("PATH").unwrap_or_default();
    let first = tools.iter().copied().chain(bench.ocamlc.as_deref().and_then(Path::parent));
    Ok(job.variable(
        "PATH",
        std::env::join_paths(first.map(Path::to_owned).chain(std::env::split_paths(&usual)))?,
    ))
}

/// Wrapped libraries, each of which uses the one before, and a program. A module uses its namesake
/// in that library, and a sibling.
pub(super) fn project(libraries: usize, modules: usize) -> Vec<File> {
    let file = |name: String, text: String| File { name, text };
    let last = libraries - 1;
    let mut files = vec![
        file("dune-project".into(), "(lang dune 2.9)\n".into()),
        file("dune".into(), "(env (_ (flags :standard -warn-error -a)))\n".into()),
        file("bin/dune".into(), format!("(executable (name main) (libraries lib{last}))\n")),
        file("bin/main.ml".into(), format!("let () = print_int Lib{last}.M0.weight\n")),
    ];
    for library in 0..libraries {
        let below = library.checked_sub(1);
        let uses = below.map(|below| format!(" (libraries lib{below})")).unwrap_or_default();
        files.push(file(
            format!("lib{library}/dune"),
            format!("(library (name lib{library}){uses})\n"),
        ));
        for module in 0..modules {
            let sibling = module.checked_sub(1).map(|it| format!(" + M{}.weight", it / 2));
            let namesake = below.map(|below| format!(" + Lib{below}.M{module}.weight"));
            let terms: String = sibling.into_iter().chain(namesake).collect();
            let text = format!("{}let weight = 1{terms}\n", fill(ORDINARY, module, modules));
            files.push(file(format!("lib{library}/m{module}.ml"), text));
        }
    }
    files
}
