//! The input of one try.

use std::path::Path;
use std::{fmt, fs, io};

use rondo_driver::{CyclePolicy, FunctorEquality};
use rondo_syntax::FileKind;

/// Files, and the options under which they are checked.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Program {
    pub(crate) files: Vec<File>,
    pub(crate) cycles: CyclePolicy,
    pub(crate) functors: FunctorEquality,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct File {
    pub(crate) name: String,
    pub(crate) bytes: Vec<u8>,
}

impl File {
    pub(crate) fn kind(&self) -> FileKind {
        if self.name.ends_with(".mli") { FileKind::Interface } else { FileKind::Implementation }
    }
}

impl Program {
    /// A program of one file.
    pub fn new(bytes: impl Into<Vec<u8>>) -> Program {
        let file = File { name: "main.ml".to_owned(), bytes: bytes.into() };
        Program { files: vec![file], ..Program::default() }
    }

    /// A copy in which one file has other contents.
    pub(crate) fn with_file(&self, file: usize, bytes: impl Into<Vec<u8>>) -> Program {
        let mut program = self.clone();
        program.files[file].bytes = bytes.into();
        program
    }

    /// The options, as the command line takes them.
    pub fn flags(&self) -> String {
        format!("--cycles {:?} --functors {:?}", self.cycles, self.functors).to_lowercase()
    }

    pub fn save(&self, folder: &Path) -> io::Result<()> {
        fs::create_dir_all(folder)?;
        self.files.iter().try_for_each(|file| {
            let path = folder.join(&file.name);
            fs::create_dir_all(path.parent().unwrap_or(folder))?;
            fs::write(path, &file.bytes)
        })
    }
}

impl fmt::Display for Program {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "(* flags: {} *)", self.flags())?;
        self.files.iter().try_for_each(|file| {
            writeln!(out, "(* {} *)\n{}", file.name, String::from_utf8_lossy(&file.bytes))
        })
    }
}
