//! What the answers need of whoever has the files.

use std::path::Path;

use rondo_diagnostics::{Diagnostic, FileId, Range, Span};
use rondo_elaborate::{Finding, Request};
use rondo_names::{Name, Names, UnitId};
use rondo_resolve::hir::Hir;
use rondo_syntax::{FileKind, Parse, Source};
use rustc_hash::FxHashMap;

pub trait Host {
    fn names(&self) -> &Names;

    fn file_at(&mut self, path: &Path) -> Option<FileId>;

    fn file(&self, file: FileId) -> File<'_>;

    fn standing(&self, file: FileId) -> Standing;

    fn file_of(&self, unit: UnitId, kind: FileKind) -> Option<FileId>;

    /// The unit that a module name means in a file.
    fn find(&self, from: FileId, name: Name) -> Option<UnitId>;

    /// The names that lead from a file to some unit.
    fn visible_units(&self, from: FileId) -> Vec<Name>;

    /// The files of these folders, and of all the others that have been met, except libraries'.
    fn program_files(&mut self, folders: &[&Path]) -> Vec<FileId>;

    /// Where a place of the HIR lies in the text that the user wrote.
    fn as_written(&self, span: Span) -> Range;

    /// The other way, if a preprocessor has left the word at that offset.
    fn as_read(&self, file: FileId, offset: u32) -> Option<u32>;

    /// Whether a preprocessor has added the code there.
    fn is_generated(&self, span: Span) -> bool;

    /// Checks files again, to have each request answered in each.
    fn ask(&mut self, files: &[FileId], requests: Vec<Request>) -> FxHashMap<FileId, Vec<Finding>>;

    /// Those of these files, and perhaps of a few more.
    fn diagnostics(&mut self, files: &[FileId]) -> Vec<Diagnostic>;

    /// The interface that an implementation has by itself, unless it has errors.
    fn inferred_signature(&mut self, file: FileId) -> Option<String>;

    /// Has a file count as this text, until [`Host::stop_supposing`].
    fn suppose(&mut self, file: FileId, text: String);

    fn stop_supposing(&mut self);
}

#[derive(Clone, Copy)]
pub struct File<'a> {
    pub path: &'a Path,
    pub kind: FileKind,
    pub unit: UnitId,
    pub hir: &'a Hir,
    /// What the ranges of the HIR lie in.
    pub text: &'a str,
    /// The text before any preprocessor.
    pub written: &'a Source,
    /// Whether the editor has given its text.
    pub is_open: bool,
}

/// Whose a file is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Own,
    /// A build makes it from another.
    Built,
    Installed,
    /// The file of aliases that dune would write. It is not on disk.
    Wrapper,
    /// Any other that is not on disk.
    Unseen,
}

impl Standing {
    pub(crate) fn is_on_disk(self) -> bool {
        !matches!(self, Standing::Wrapper | Standing::Unseen)
    }
}

impl File<'_> {
    /// The tree of the text that the user wrote.
    pub(crate) fn parse(&self) -> Parse {
        rondo_syntax::parse(self.written, self.kind)
    }

    /// Whether the name is bound or used anywhere in the file.
    pub(crate) fn has_name(&self, name: Name) -> bool {
        self.hir.references.iter().any(|(_, it)| it.name == name)
            || self.hir.bindings.iter().any(|(_, it)| it.name == name)
    }
}

impl dyn Host + '_ {
    pub(crate) fn ask_one(&mut self, file: FileId, requests: Vec<Request>) -> Vec<Finding> {
        self.ask(&[file], requests).remove(&file).unwrap_or_default()
    }

    /// Runs `work`, and takes back whatever it has supposed.
    pub(crate) fn trying<T>(&mut self, work: impl FnOnce(&mut dyn Host) -> T) -> T {
        struct Guard<'a>(&'a mut dyn Host);
        impl Drop for Guard<'_> {
            fn drop(&mut self) {
                self.0.stop_supposing();
            }
        }
        work(Guard(self).0)
    }
}
