//! One source file: where its bytes come from, and its HIR, made on demand.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::time::SystemTime;

use rondo_diagnostics::{Diagnostic, FileId};
use rondo_names::{Names, UnitId};
use rondo_resolve::hir::Hir;
use rondo_syntax::{FileKind, Source, limits};

use super::reading::{self, Reader, Reading};
use crate::PathError;
use crate::dependencies::Modules;
use crate::guard::catch_panic;
use crate::report::SourceFile;

pub(crate) struct File {
    /// As it is shown to the user.
    pub(crate) path: PathBuf,
    pub(crate) kind: FileKind,
    pub(crate) unit: UnitId,
    pub(super) origin: Origin,
    pub(super) reading: Reading,
    parsed: OnceLock<Arc<Parsed>>,
}

pub(super) enum Origin {
    /// Found in a folder. It is read only if it is a regular file, since a pipe may never end.
    Listed,
    /// Named by the user, who may mean a pipe.
    Named,
    Memory(Source),
    BuiltIn(&'static str),
    /// A source that lies beside a compiled unit.
    Installed,
    /// The empty text of a compiled unit that has no source.
    Absent,
}

/// A file as the checker needs it. Its syntax tree is gone.
pub(crate) struct Parsed {
    pub(crate) text: Arc<SourceFile>,
    pub(crate) hir: Hir,
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// See [`reading::Read`].
    pub(crate) is_provisional: bool,
    /// Why the file could not be read. It then counts as empty.
    pub(crate) error: Option<PathError>,
    pub(super) modules: OnceLock<Modules>,
    stamp: Option<Stamp>,
}

/// The source that could be parsed in the time that it takes to run a preprocessor.
const PREPROCESSING_AS_BYTES: usize = 256 << 10;

/// The size of a file on disk, and the time of its last change.
type Stamp = (u64, Option<SystemTime>);

impl File {
    pub(super) fn new(path: PathBuf, kind: FileKind, unit: UnitId, origin: Origin) -> File {
        File { path, kind, unit, origin, reading: Reading::Plain, parsed: OnceLock::new() }
    }

    pub(super) fn set_origin(&mut self, origin: Origin) {
        let is_same = |parsed: &Arc<Parsed>| match &origin {
            Origin::Memory(source) => {
                parsed.error.is_none()
                    && bytes_of(source) == bytes_of(&parsed.text.written().source)
            }
            _ => false,
        };
        self.parsed = self.parsed.take().filter(is_same).map(OnceLock::from).unwrap_or_default();
        self.origin = origin;
    }

    /// Gives the file other contents, and returns those that it had.
    pub(crate) fn substitute(&mut self, parsed: Option<Arc<Parsed>>) -> Option<Arc<Parsed>> {
        std::mem::replace(&mut self.parsed, parsed.map(OnceLock::from).unwrap_or_default())
            .into_inner()
    }

    pub(crate) fn is_in_memory(&self) -> bool {
        matches!(self.origin, Origin::Memory(_))
    }

    /// Whether there is no file with its text for an editor to open.
    pub(crate) fn is_built_in(&self) -> bool {
        matches!(self.origin, Origin::BuiltIn(_) | Origin::Absent)
            || matches!(self.reading, Reading::MadeUp)
    }

    /// Frees the contents of a file that no unit has any more.
    pub(super) fn discard(&mut self) {
        (self.origin, self.reading, self.parsed) =
            (Origin::Absent, Reading::Plain, OnceLock::new());
    }

    pub(super) fn is_on_disk(&self) -> bool {
        matches!(self.origin, Origin::Listed | Origin::Named)
    }

    pub(super) fn forget_if_changed_on_disk(&mut self) {
        let is_stale =
            |parsed: &Arc<Parsed>| parsed.error.is_some() || parsed.stamp != self.stamp();
        if self.is_on_disk() && self.parsed.get().is_some_and(is_stale) {
            self.parsed.take();
        }
    }

    fn stamp(&self) -> Option<Stamp> {
        let metadata = fs::metadata(&self.path).ok()?;
        Some((metadata.len(), metadata.modified().ok()))
    }

    pub(crate) fn is_parsed(&self) -> bool {
        self.parsed.get().is_some()
    }

    /// The length of the source in bytes, as a measure of the work that it takes.
    pub(crate) fn size(&self) -> usize {
        match (self.parsed.get(), &self.origin) {
            (Some(parsed), _) => parsed.text.source.text().len(),
            (None, _) if self.reading.runs_preprocessor() => PREPROCESSING_AS_BYTES,
            (None, Origin::Memory(source)) => source.text().len(),
            (None, Origin::BuiltIn(text)) => text.len(),
            (None, Origin::Absent) => 0,
            (None, Origin::Listed | Origin::Named | Origin::Installed) => {
                self.stamp().map_or(0, |it| it.0 as usize)
            }
        }
    }

    pub(super) fn parsed(&self, id: FileId, names: &Names) -> &Arc<Parsed> {
        self.parsed.get_or_init(|| {
            let stamp = self.is_on_disk().then(|| self.stamp()).flatten();
            let (source, error) = match self.read() {
                Ok(source) => (source, None),
                Err(error) => (Source::decode(""), Some(error)),
            };
            Arc::new(Parsed { error, stamp, ..self.parse(source, id, names) })
        })
    }

    /// What the file would be with this text.
    pub(crate) fn parse(&self, source: Source, id: FileId, names: &Names) -> Parsed {
        let reader = Reader { file: self, id, names };
        let read = catch_panic(id, || reader.read(source.clone()));
        let reading::Read { text, hir, diagnostics, is_provisional } =
            read.unwrap_or_else(|bug| reader.unread(source, vec![*bug]));
        Parsed {
            text: Arc::new(text),
            hir,
            diagnostics,
            is_provisional,
            error: None,
            modules: OnceLock::new(),
            stamp: None,
        }
    }

    fn read(&self) -> Result<Source, PathError> {
        match &self.origin {
            _ if matches!(self.reading, Reading::Unbuilt(_)) => Ok(Source::decode("")),
            Origin::Memory(source) => Ok(source.clone()),
            Origin::BuiltIn(text) => Ok(Source::decode(*text)),
            Origin::Absent => Ok(Source::decode("")),
            Origin::Listed | Origin::Installed
                if fs::metadata(&self.path).is_ok_and(|it| !it.is_file()) =>
            {
                Err(PathError::NotAFile { path: self.path.clone() })
            }
            Origin::Listed | Origin::Named | Origin::Installed => read_source(&self.path),
        }
    }
}

fn bytes_of(source: &Source) -> Vec<u8> {
    source.encode(source.text())
}

/// Reads no more of a file than shows that it is too large.
pub(crate) fn read_source(path: &Path) -> Result<Source, PathError> {
    let read = || -> io::Result<Source> {
        let file = fs::File::open(path)?;
        let limit = limits::FILE_SIZE as u64 + 1;
        let mut bytes = Vec::with_capacity(file.metadata()?.len().min(limit) as usize);
        file.take(limit).read_to_end(&mut bytes)?;
        Ok(Source::decode(bytes))
    };
    read().map_err(|cause| PathError::unreadable(path, cause))
}
