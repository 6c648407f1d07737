//! Real code: the sources of the peer's standard library.
//!
//! Each is copied under a new name, so that both checkers take it for a client of the installed
//! library. Rondo reads that library's `.mli` files, where OCaml reads compiled ones.

use xshell::{Shell, cmd};

use super::checking::Project;
use super::workloads::{File, INT};
use super::{Bench, Outcome};

pub(super) const NAME: &str = "real-code";

fn is_left_out(unit: &str) -> bool {
    let has_objects_or_effects = ["oo", "camlinternalOO", "dynarray", "effect"].contains(&unit);
    let needs_other_flags = unit.ends_with("Labels") || unit == "float";
    let needs_its_own_name = ["stdlib", "camlinternalFormatBasics"].contains(&unit);
    has_objects_or_effects || needs_other_flags || needs_its_own_name
}

pub(super) fn project(bench: &Bench, copies: usize) -> Outcome<Option<Project>> {
    let Some(ocamlc) = &bench.ocamlc else { return Ok(None) };
    let shell = Shell::new()?;
    let installation = cmd!(shell, "{ocamlc} -where").read()?;
    let mut files = Vec::new();
    for copy in 0..copies {
        for path in shell.read_dir(&installation)? {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            let Some(unit) = name.strip_suffix(".ml").filter(|&unit| !is_left_out(unit)) else {
                continue;
            };
            let Ok(interface) = shell.read_file(path.with_extension("mli")) else { continue };
            let text = format!("{}\n;;\nlet _ : int = {INT}\n", shell.read_file(&path)?);
            files.push(File { name: format!("copy{copy}_{unit}.mli"), text: interface });
            files.push(File { name: format!("copy{copy}_{unit}.ml"), text });
        }
    }
    Ok(Some(Project { files, options: vec!["--no-stdlib".into(), "-I".into(), installation] }))
}
