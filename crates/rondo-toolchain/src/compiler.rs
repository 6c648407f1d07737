//! Running `ocamlopt`.

use std::env::consts::EXE_SUFFIX;
use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};

use rondo_project::{Installation, Package};
use tempfile::TempDir;

use crate::Error;

/// No library has a unit of this name.
const SOURCE: &str = "rondo__program.ml";

/// An `ocamlopt`, and the libraries that it is to link.
#[derive(Clone, Debug)]
pub struct Compiler {
    program: Option<PathBuf>,
    folders: Vec<PathBuf>,
    archives: Vec<PathBuf>,
}

/// An executable in a temporary folder, which goes when this does.
pub struct Built {
    folder: TempDir,
}

impl Compiler {
    /// Each package must come after those that it requires.
    pub fn new<'a>(
        installation: &Installation,
        packages: impl IntoIterator<Item = &'a Package>,
    ) -> Compiler {
        let in_folder = |folder: &PathBuf| folder.join(format!("ocamlopt{EXE_SUFFIX}"));
        let program = installation.program_folder.as_ref().map(in_folder).filter(|it| it.is_file());
        let (mut folders, mut archives) = (Vec::new(), Vec::new());
        for package in packages {
            folders.push(package.folder.clone());
            for archive in &package.archives {
                let extension = if archive.ends_with(".cmo") { "cmx" } else { "cmxa" };
                let archive = package.folder.join(archive).with_extension(extension);
                archives.extend((!archives.contains(&archive)).then_some(archive));
            }
        }
        // A package's own names win over those of its requirements, as they did in the check.
        folders.reverse();
        Compiler { program, folders, archives }
    }

    pub fn build(&self, code: &str) -> Result<Built, Error> {
        let program = self.program.as_ref().ok_or(Error::NoCompiler)?;
        let folder = tempfile::Builder::new().prefix("rondo").tempdir();
        let built = Built { folder: folder.map_err(Error::of("write in", &std::env::temp_dir()))? };
        let source = built.folder.path().join(SOURCE);
        fs::write(&source, code).map_err(Error::of("write", &source))?;

        let mut command = Command::new(program);
        command
            .current_dir(built.folder.path())
            .stdin(Stdio::null())
            .args(["-g", "-O3", "-w", "-a"]);
        self.folders.iter().for_each(|folder| _ = command.arg("-I").arg(folder));
        command.args(&self.archives).arg(SOURCE).arg("-o").arg(built.executable());
        let output = command.output().map_err(Error::of("run", program))?;
        match output.status.success() {
            true => Ok(built),
            false => Err(Error::Compiler(String::from_utf8_lossy(&output.stderr).into_owned())),
        }
    }
}

impl Built {
    fn executable(&self) -> PathBuf {
        self.folder.path().join(format!("program{EXE_SUFFIX}"))
    }

    pub fn save(&self, path: &Path) -> Result<(), Error> {
        let built = self.executable();
        let read = || Ok((fs::read(&built)?, fs::metadata(&built)?.permissions()));
        let (contents, permissions) = read().map_err(Error::of("read", &built))?;
        crate::whole::replace(path, &contents, Some(permissions))
    }

    /// Runs it with this process's streams, under the name `name`. Gives its exit status, or as a
    /// shell does, 128 more than the signal that ended it.
    pub fn run(&self, name: &OsStr, arguments: &[OsString]) -> Result<i32, Error> {
        let built = self.executable();
        let mut command = Command::new(&built);
        set_name(command.args(arguments), name);
        command.status().map(exit_code).map_err(Error::of("run", &built))
    }
}

#[cfg(unix)]
fn set_name(command: &mut Command, name: &OsStr) {
    std::os::unix::process::CommandExt::arg0(command, name);
}

#[cfg(not(unix))]
fn set_name(_: &mut Command, _: &OsStr) {}

fn exit_code(status: ExitStatus) -> i32 {
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        return 128 + signal;
    }
    status.code().unwrap_or(1)
}
