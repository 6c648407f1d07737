//! `cargo xtask bench`: the release binary and OCaml, side by side in one run.

mod builds;
mod checking;
mod editor;
mod installed;
mod library;
mod measure;
mod native;
mod projects;
mod prompt;
mod running;
mod table;
mod workloads;

use std::error::Error;
use std::path::{Path, PathBuf};

use clap::Parser;
use xshell::{Shell, cmd};

pub(crate) use self::measure::{LAUNCH, launch};

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

/// Measures time and peak memory, of Rondo alone or beside OCaml
#[derive(Parser)]
#[command(name = "cargo xtask bench")]
struct Arguments {
    /// Measure only what has one of these in its name, as in `check/ring`, `scale/` or `run/`
    filters: Vec<String>,
    /// OCaml's ocamlc.opt, in the folder that holds ocamlrun, ocamlopt and ocaml
    #[arg(long, value_name = "PATH")]
    ocamlc: Option<PathBuf>,
    /// Dune, to check and to build whole projects with
    #[arg(long, value_name = "PATH")]
    dune: Option<PathBuf>,
    /// Measure this binary, and build none
    #[arg(long, value_name = "PATH")]
    rondo: Option<PathBuf>,
    /// How often each command is run; the fastest run counts
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// Write the workloads into this folder, and leave them there
    #[arg(long, value_name = "DIR")]
    keep: Option<PathBuf>,
}

struct Bench {
    rondo: PathBuf,
    ocamlc: Option<PathBuf>,
    dune: Option<PathBuf>,
    runs: u32,
    filters: Vec<String>,
    scratch: PathBuf,
}

pub(crate) fn run(arguments: &[&str]) -> Outcome {
    let Arguments { filters, ocamlc, dune, rondo, runs, keep } =
        Arguments::parse_from(["bench"].iter().chain(arguments));
    let shell = Shell::new()?;
    let temporary = shell.create_temp_dir()?;
    let bench = Bench {
        rondo: rondo.map_or_else(|| build(&shell), |path| existing(&path))?,
        ocamlc: ocamlc.as_deref().map(existing).transpose()?,
        dune: dune.as_deref().map(existing).transpose()?,
        runs,
        filters,
        scratch: std::path::absolute(keep.as_deref().unwrap_or(temporary.path()))?,
    };
    checking::compare(&bench)?;
    checking::scale(&bench)?;
    checking::cores(&bench)?;
    projects::compare(&bench)?;
    builds::compare(&bench)?;
    installed::compare(&bench)?;
    running::compare(&bench)?;
    running::hello(&bench)?;
    running::calls(&bench)?;
    prompt::compare(&bench)?;
    native::compare(&bench)?;
    editor::edits(&bench)
}

fn existing(path: &Path) -> Outcome<PathBuf> {
    Ok(path.canonicalize().map_err(|error| format!("{}: {error}", path.display()))?)
}

fn build(shell: &Shell) -> Outcome<PathBuf> {
    shell.change_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(".."));
    let cargo = env!("CARGO");
    let format = "--message-format=json-render-diagnostics";
    let messages = cmd!(shell, "{cargo} build --release --package rondo {format}").read()?;
    let executable = |line| {
        let message: serde_json::Value = serde_json::from_str(line).ok()?;
        message["executable"].as_str().map(PathBuf::from)
    };
    Ok(messages.lines().rev().find_map(executable).ok_or("cargo built no binary")?)
}

impl Bench {
    fn wants(&self, section: &str, name: &str) -> bool {
        let name = format!("{section}/{name}");
        self.filters.is_empty() || self.filters.iter().any(|filter| name.contains(filter))
    }

    /// A new folder that holds just `files`.
    fn folder(&self, name: &str, files: &[workloads::File]) -> Outcome<PathBuf> {
        let (shell, folder) = (Shell::new()?, self.scratch.join(name));
        shell.remove_path(&folder)?;
        for file in files {
            shell.write_file(folder.join(&file.name), &file.text)?;
        }
        Ok(folder)
    }

    /// Another program of the peer's installation.
    fn peer_tool(&self, name: &str) -> Option<PathBuf> {
        Some(self.ocamlc.as_ref()?.with_file_name(name))
    }
}
