//! One `.cmi` file, read when it is first needed.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};
use std::time::SystemTime;
use std::{fs, io};

use rondo_cmi::Interface;
use rondo_names::{Name, Names, UnitId};
use rondo_types::Root;
use rustc_hash::FxHashMap;

use crate::error::{Error, Result};
use crate::import::Importer;
use crate::locations::SourceText;
use crate::routes::Route;
use crate::signature::Signature;

pub(crate) struct Unit {
    pub(crate) id: UnitId,
    pub(crate) name: Name,
    pub(crate) folder: usize,
    pub(crate) path: PathBuf,
    pub(crate) home: Arc<SourceText>,
    read: OnceLock<(Option<Stamp>, Result<Arc<Contents>>)>,
    signature: OnceLock<Result<Arc<Signature>>>,
}

/// The size of a file, and the time of its last change.
type Stamp = (u64, Option<SystemTime>);

type Digest = [u8; 16];

pub(crate) struct Contents {
    pub(crate) interface: Interface,
    /// Those of the interfaces that this one was compiled against, and its own.
    digests: FxHashMap<Name, Digest>,
}

impl Unit {
    pub(crate) fn new(
        id: UnitId,
        name: Name,
        folder: usize,
        path: PathBuf,
        home: Arc<SourceText>,
    ) -> Unit {
        Unit { id, name, folder, path, home, read: OnceLock::new(), signature: OnceLock::new() }
    }

    pub(crate) fn contents(&self, names: &Names) -> Result<&Arc<Contents>> {
        let (_, contents) = self.read.get_or_init(|| (self.stamp(), self.load(names)));
        contents.as_ref().map_err(Error::clone)
    }

    pub(crate) fn signature(&self, importer: &Importer) -> Result<Arc<Signature>> {
        let (id, own) = (importer.interface().signature(), Route::Root(Root::Unit(self.id)));
        self.signature.get_or_init(|| importer.lay_out(id, own, None)).clone()
    }

    pub(crate) fn has_changed(&self) -> bool {
        self.read.get().is_some_and(|(stamp, _)| *stamp != self.stamp())
    }

    fn stamp(&self) -> Option<Stamp> {
        let metadata = fs::metadata(&self.path).ok()?;
        Some((metadata.len(), metadata.modified().ok()))
    }

    fn load(&self, names: &Names) -> Result<Arc<Contents>> {
        let bytes = read_regular_file(&self.path).map_err(|it| Error::Unreadable(it.kind()))?;
        let interface = Interface::read_intact(&bytes)?;
        if interface.name() != names.text(self.name) {
            return Err(Error::Misnamed(interface.name().to_owned()));
        }
        let imports = interface.imports()?.into_iter();
        let digests = imports.filter_map(|it| Some((names.intern(it.name), it.digest?))).collect();
        Ok(Arc::new(Contents { interface, digests }))
    }
}

impl Contents {
    /// Whether `other` may be the interface that this one knows as `name`.
    pub(crate) fn accepts(&self, name: Name, other: &Contents) -> bool {
        self.digests.get(&name).is_none_or(|digest| other.digests.get(&name) == Some(digest))
    }
}

/// How many bytes at the start of a `.cmi` file tell its version.
pub const MAGIC_LENGTH: usize = 12;

/// If a file that starts so is from a version of OCaml that cannot be read, says that in words.
pub fn unsupported_version(magic: &[u8; MAGIC_LENGTH]) -> Option<String> {
    match Interface::read(magic) {
        Err(error @ rondo_cmi::Error::UnsupportedVersion { .. }) => Some(error.to_string()),
        _ => None,
    }
}

/// A pipe or a device might never end.
pub(crate) fn read_regular_file(path: &std::path::Path) -> io::Result<Vec<u8>> {
    if !fs::metadata(path)?.is_file() {
        return Err(io::ErrorKind::InvalidInput.into());
    }
    fs::read(path)
}
