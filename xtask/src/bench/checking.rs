//! The checker: against OCaml's, against itself at ten times the size, and on two cores.

use std::path::Path;

use super::measure::{Job, fastest};
use super::table::{self, Table, ratio};
use super::workloads::{self, File, Peer, WORKLOADS};
use super::{Bench, Outcome, library};

/// Files, and what `rondo check` needs to be told about them.
pub(super) struct Project {
    pub(super) files: Vec<File>,
    pub(super) options: Vec<String>,
}

impl Project {
    pub(super) fn rondo(&self, bench: &Bench, folder: &Path) -> Job {
        self.command(bench, "check", folder)
    }

    fn command(&self, bench: &Bench, command: &str, folder: &Path) -> Job {
        let options = self.options.iter().map(String::as_str);
        let arguments: Vec<_> =
            [command, "--format=short", "."].into_iter().chain(options).collect();
        Job::new(folder, &bench.rondo, &arguments).threads(1)
    }

    fn ocaml(&self, ocamlc: &Path, folder: &Path) -> Job {
        let options = ["-w", "-a", "-stop-after", "typing", "-c"].into_iter();
        let arguments: Vec<_> = options.chain(self.files.iter().map(|it| &*it.name)).collect();
        Job::new(folder, ocamlc, &arguments)
    }

    fn bytes(&self) -> f64 {
        self.files.iter().map(|file| file.text.len() as f64).sum()
    }

    /// A checker could be fast by checking nothing, so it must find an error planted at the end.
    fn ensure_rejected(&self, bench: &Bench, name: &str) -> Outcome {
        let folder =
            bench.folder(&format!("{name}-wrong"), &workloads::plant_error(&self.files)?)?;
        let output = self.rondo(bench, &folder).expect_status(1).once()?.output;
        if !output.contains("error[type-mismatch]") {
            Err(format!("{name} with a planted error is no type mismatch:\n{output:.600}"))?;
        }
        Ok(())
    }
}

/// The projects of a section, at some multiple of their usual size. Real code is one of them when
/// there is an installation to take it from.
fn project(bench: &Bench, name: &str, times: usize) -> Outcome<Option<(Project, Peer)>> {
    Ok(match WORKLOADS.iter().find(|workload| workload.name == name) {
        Some(workload) => Some((workload.project(times), workload.peer)),
        None => library::project(bench, times)?.map(|project| (project, Peer::Accepts)),
    })
}

fn names<'a>(bench: &'a Bench, section: &'a str) -> impl Iterator<Item = &'static str> + 'a {
    let generated = WORKLOADS.iter().map(|workload| workload.name);
    [library::NAME].into_iter().chain(generated).filter(move |name| bench.wants(section, name))
}

pub(super) fn compare(bench: &Bench) -> Outcome {
    let columns =
        &["kB", "ms", "CPU ms", "MB", "OCaml ms", "CPU ms", "MB", "wall ×", "CPU ×", "memory ×"];
    let mut table = Table::new("Checking, on one core", columns);
    let mut all_ratios = Vec::new();
    for name in names(bench, "check") {
        let Some((project, peer)) = project(bench, name, 1)? else { continue };
        project.ensure_rejected(bench, name)?;
        let folder = bench.folder(name, &project.files)?;
        let mut jobs = vec![project.rondo(bench, &folder)];
        let ocamlc = bench.ocamlc.as_ref().filter(|_| peer == Peer::Accepts);
        jobs.extend(ocamlc.map(|ocamlc| project.ocaml(ocamlc, &folder)));
        let samples = fastest(bench.runs, jobs)?;
        let mut cells = vec![format!("{:.0}", project.bytes() / 1e3)];
        cells.extend(samples.iter().flat_map(table::cells));
        if let [ours, theirs] = &samples[..] {
            let ratios = table::ratios(ours, theirs);
            cells.extend(ratios.map(ratio));
            all_ratios.push(ratios);
        }
        table.row(name, &cells);
    }
    table::print_geometric_means(&all_ratios);
    Ok(())
}

pub(super) fn scale(bench: &Bench) -> Outcome {
    let columns = &["kB", "ms", "CPU ms", "MB", "wall ×", "CPU ×", "memory ×"];
    let mut table = Table::new("Ten times the size: cost per byte against the usual size", columns);
    for name in names(bench, "scale") {
        let Some((small, _)) = project(bench, name, 1)? else { continue };
        let Some((large, _)) = project(bench, name, 10)? else { continue };
        // What could grow there is the code that is made to run it.
        let command = if name == workloads::RECORD_SETTERS { "run" } else { "check" };
        let jobs = vec![
            small.command(bench, command, &bench.folder(name, &small.files)?),
            large.command(bench, command, &bench.folder(&format!("{name}-x10"), &large.files)?),
        ];
        let samples = fastest(bench.runs, jobs)?;
        let growth = large.bytes() / small.bytes();
        let mut cells = vec![format!("{:.0}", large.bytes() / 1e3)];
        cells.extend(table::cells(&samples[1]));
        cells.extend(table::ratios(&samples[1], &samples[0]).map(|it| ratio(it / growth)));
        table.row(name, &cells);
    }
    Ok(())
}

pub(super) fn cores(bench: &Bench) -> Outcome {
    let name = workloads::INDEPENDENT_FILES;
    let wanted = project(bench, name, 1)?.filter(|_| bench.wants("cores", name));
    let Some((project, _)) = wanted else { return Ok(()) };
    let jobs = |folder: &Path| [1, 2].map(|count| project.rondo(bench, folder).threads(count));

    let folder =
        bench.folder(&format!("{name}-wrong"), &workloads::plant_error(&project.files)?)?;
    let reports = fastest(1, jobs(&folder).map(|job| job.expect_status(1)).into())?;
    let samples = fastest(bench.runs, jobs(&bench.folder(name, &project.files)?).into())?;
    if [&reports, &samples].iter().any(|pair| pair[0].output != pair[1].output) {
        Err("the diagnostics depend on the number of threads")?;
    }
    let mut table = Table::new("Independent files", &["ms", "CPU ms", "MB", "speed-up"]);
    for (label, sample) in ["one core", "two cores"].into_iter().zip(&samples) {
        let speed_up = ratio(samples[0].wall_seconds / sample.wall_seconds);
        table.row(label, &[table::cells(sample), vec![speed_up]].concat());
    }
    Ok(())
}
