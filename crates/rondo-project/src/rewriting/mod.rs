//! Runs the preprocessor of one file, as dune would. This is the only code of a project that is
//! ever run, and only what dune has itself built or run before.

mod alignment;
mod cache;
mod complaint;
mod process;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, io};

pub use alignment::{Alignment, Word};
pub use cache::Cache;
pub use complaint::Complaint;
pub use process::run as run_filter;

use crate::{Action, Fault, Preprocess, Problem, Rewriters, Source, Step, Workspace};

/// Stands for the file among the arguments of a [`Step`].
pub(crate) const INPUT: &str = "%{input-file}";

/// The preprocessing of one file.
#[derive(Clone, Debug)]
pub struct Preprocessor {
    how: Preprocess,
    build_folder: PathBuf,
    /// The file and dune's result for it, relative to the build folder.
    name: PathBuf,
    result: PathBuf,
}

/// Why a preprocessor gave no text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Failure {
    /// It cannot be run.
    Project(Problem),
    /// It refuses the file.
    Refused(Complaint),
}

impl Workspace {
    /// `None` if the file is compiled as it is written.
    pub fn preprocessor(&self, how: &Preprocess, source: &Source) -> Option<Preprocessor> {
        // `rondo pp` changes how a file is built, and not what it means.
        let is_plain = match how {
            Preprocess::None => true,
            Preprocess::Action(action) => action.is_rondo(),
            Preprocess::Rewriters(_) => false,
        };
        (!is_plain).then(|| Preprocessor {
            how: how.clone(),
            build_folder: self.build_folder.clone(),
            name: source.name.clone(),
            result: source.preprocessed_name(),
        })
    }
}

impl Preprocessor {
    /// Whether what goes in is OCaml already.
    pub fn takes_ocaml(&self) -> bool {
        matches!(self.how, Preprocess::Rewriters(_))
    }

    /// What the compiler would be given, if the file had this text.
    pub fn run(&self, text: &[u8]) -> Result<Vec<u8>, Failure> {
        match &self.how {
            Preprocess::None => Ok(text.to_owned()),
            Preprocess::Action(action) => self.perform(action, text),
            Preprocess::Rewriters(rewriters) => self.rewrite(rewriters, text),
        }
    }

    fn rewrite(&self, rewriters: &Rewriters, text: &[u8]) -> Result<Vec<u8>, Failure> {
        let driver = rewriters.built_driver().map_err(Failure::Project)?;
        let is_interface = self.name.extension().is_some_and(|extension| extension == "mli");
        let mut command = Command::new(driver);
        command.args(&rewriters.arguments).arg("-loc-filename").arg(&self.name);
        command.args([if is_interface { "--intf" } else { "--impl" }, "-"]);
        let run = |command: &mut Command| {
            self.output(command, text).map_err(|cause| {
                Failure::Project(cannot_run(driver, &cause).at(rewriters.place.clone()))
            })?
        };
        match &rewriters.cache {
            Some(cache) => cache.remember(&self.name, &mut command, text, run),
            None => run(&mut command),
        }
    }

    fn perform(&self, action: &Action, text: &[u8]) -> Result<Vec<u8>, Failure> {
        let failure = |fault: Fault| Failure::Project(fault.at(action.place.clone()));
        let copy = fs::read(self.build_folder.join(&self.name));
        let is_as_built = copy.is_ok_and(|copy| copy == text);
        let Some(steps) = &action.steps else {
            let result = fs::read(self.build_folder.join(&self.result)).ok();
            let unbuilt = || failure(Fault::NotPreprocessed { target: action.target.clone() });
            return result.filter(|_| is_as_built && !action.is_handed_over).ok_or_else(unbuilt);
        };
        let scratch = (!is_as_built).then(|| self.scratch_copy(text)).transpose();
        let scratch = scratch.map_err(|cause| failure(cannot_run(&self.name, &cause)))?;
        let input = scratch.as_ref().map_or(&self.name, |(_, file)| file).to_string_lossy();
        let mut output = Vec::new();
        for step in steps {
            match step {
                Step::CopyInput => output.extend_from_slice(text),
                Step::Run { program, arguments } => {
                    let mut command = Command::new(program);
                    command.args(arguments.iter().map(|word| word.replace(INPUT, &input)));
                    let printed = self.output(&mut command, b"");
                    output.extend(printed.map_err(|cause| failure(cannot_run(program, &cause)))??);
                }
            }
        }
        Ok(output)
    }

    /// A file with this text and the same name, which lasts as long as its folder is kept.
    fn scratch_copy(&self, text: &[u8]) -> io::Result<(tempfile::TempDir, PathBuf)> {
        let folder = tempfile::tempdir()?;
        let file = folder.path().join(self.name.file_name().unwrap_or_default());
        fs::write(&file, text)?;
        Ok((folder, file))
    }

    fn output(&self, command: &mut Command, input: &[u8]) -> io::Result<Result<Vec<u8>, Failure>> {
        let ended = process::run(command.current_dir(&self.build_folder), input)?;
        Ok(ended.map_err(|printed| Failure::Refused(Complaint::read(&printed, &self.name))))
    }
}

fn cannot_run(program: &Path, cause: &io::Error) -> Fault {
    let program = program.file_name().unwrap_or_default().to_string_lossy().into_owned();
    Fault::CannotPreprocess { program, reason: cause.to_string() }
}
