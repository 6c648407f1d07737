//! `rondo build` and `rondo run --native`.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, ValueHint};
use rondo_driver::{PathError, Translation};
use rondo_toolchain::{Error, write_whole};

use crate::arguments::Program;
use crate::{ACCEPTED, conclude, in_session, unusable};

#[derive(Args)]
pub(crate) struct Build {
    #[command(flatten)]
    program: Program,
    /// The executable to make
    #[arg(short, long, value_name = "EXE", value_hint = ValueHint::FilePath, required_unless_present = "emit")]
    output: Option<PathBuf>,
    /// Keep the OCaml that is compiled, in FILE
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    emit: Option<PathBuf>,
}

impl Build {
    pub(crate) fn run(&self) -> Result<i32, PathError> {
        with_translation(&self.program, |Translation { code, compiler, sources }| {
            let real = |path: &PathBuf| path.canonicalize().ok();
            let sources: Vec<PathBuf> = sources.iter().filter_map(real).collect();
            let is_source = |path: &&PathBuf| real(path).is_some_and(|it| sources.contains(&it));
            if let Some(path) = self.emit.iter().chain(&self.output).find(is_source) {
                return Err(Error::OverSource(path.clone()));
            }
            self.emit.iter().try_for_each(|file| write_whole(file, code.as_bytes()))?;
            self.output.iter().try_for_each(|file| compiler.build(&code)?.save(file))?;
            Ok(ACCEPTED)
        })
    }
}

pub(crate) fn run(program: &Program, arguments: &[OsString]) -> Result<i32, PathError> {
    with_translation(program, |Translation { code, compiler, .. }| {
        let built = compiler.build(&code)?;
        // An interrupt is for the program. This process stays, to remove it afterwards.
        _ = ctrlc::set_handler(|| ());
        built.run(&program.name(), arguments)
    })
}

/// Reports on a program and, if it has no errors, does `work` with its OCaml.
fn with_translation(
    program: &Program,
    work: impl FnOnce(Translation) -> Result<i32, Error>,
) -> Result<i32, PathError> {
    let mut options = program.settings.options();
    options.targets_ocaml = true;
    let (report, translation) =
        in_session(options, |session| session.translate(&program.paths(session)?))?;
    let status = conclude(&report, None, &program.settings.output);
    Ok(translation.map_or(status, |it| work(it).unwrap_or_else(unusable)))
}
