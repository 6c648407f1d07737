//! The file system, as far as this crate uses it: on disk, in memory, or one over the other.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Component, Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, SystemTime};
use std::{fs, io};

/// A tree of files. Every method follows symbolic links.
pub trait Files {
    fn read(&self, file: &Path) -> io::Result<Vec<u8>>;

    /// What a folder holds, in any order. Nothing, if it cannot be listed.
    fn list(&self, folder: &Path) -> Vec<Entry>;

    /// When a file last changed. `None` if there is no such file, or it is a folder.
    fn modified(&self, file: &Path) -> Option<SystemTime>;

    /// The path without symbolic links.
    fn resolve(&self, path: &Path) -> PathBuf {
        path.to_owned()
    }

    /// What `compiler -where` prints. It is asked only of a compiler on the `PATH` whose library
    /// is in none of the usual places.
    fn ask_library_folder(&self, _compiler: &Path) -> Option<PathBuf> {
        None
    }

    fn is_file(&self, file: &Path) -> bool {
        self.modified(file).is_some()
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Entry {
    pub name: String,
    pub is_folder: bool,
    pub is_link: bool,
}

/// The real file system.
#[derive(Clone, Copy, Debug)]
pub struct Disk;

impl Files for Disk {
    fn read(&self, file: &Path) -> io::Result<Vec<u8>> {
        // A pipe or a device might never end.
        if !fs::metadata(file)?.is_file() {
            return Err(io::Error::other("it is not a regular file"));
        }
        fs::read(file)
    }

    fn list(&self, folder: &Path) -> Vec<Entry> {
        let describe = |entry: fs::DirEntry| {
            let own = entry.file_type().ok()?;
            let is_link = own.is_symlink();
            let kind = if is_link { fs::metadata(entry.path()).ok()?.file_type() } else { own };
            let name = entry.file_name().into_string().ok()?;
            (kind.is_dir() || kind.is_file()).then(|| Entry {
                name,
                is_folder: kind.is_dir(),
                is_link,
            })
        };
        fs::read_dir(folder).into_iter().flatten().flatten().filter_map(describe).collect()
    }

    fn modified(&self, file: &Path) -> Option<SystemTime> {
        let metadata = fs::metadata(file).ok().filter(fs::Metadata::is_file)?;
        Some(metadata.modified().unwrap_or(SystemTime::UNIX_EPOCH))
    }

    fn resolve(&self, path: &Path) -> PathBuf {
        fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
    }

    fn ask_library_folder(&self, compiler: &Path) -> Option<PathBuf> {
        let output = Command::new(compiler).arg("-where").stdin(Stdio::null()).output().ok()?;
        let printed = String::from_utf8(output.stdout).ok()?;
        output.status.success().then(|| printed.trim_end().into())
    }
}

/// Files in memory, which hide those on disk or stand alone. Each is newer than those set before.
#[derive(Clone, Debug)]
pub struct Overlay {
    beneath: Option<Disk>,
    files: BTreeMap<PathBuf, (Vec<u8>, SystemTime)>,
    latest: SystemTime,
}

impl Overlay {
    pub fn in_memory() -> Self {
        Overlay { beneath: None, files: BTreeMap::new(), latest: SystemTime::UNIX_EPOCH }
    }

    pub fn on_disk() -> Self {
        Overlay { beneath: Some(Disk), ..Overlay::in_memory() }
    }

    pub fn set(&mut self, file: impl Into<PathBuf>, contents: impl Into<Vec<u8>>) {
        self.latest = SystemTime::now().max(self.latest + Duration::from_micros(1));
        self.files.insert(file.into(), (contents.into(), self.latest));
    }

    pub fn remove(&mut self, file: &Path) {
        self.files.remove(file);
    }
}

impl Files for Overlay {
    fn read(&self, file: &Path) -> io::Result<Vec<u8>> {
        match (self.files.get(file), self.beneath) {
            (Some((contents, _)), _) => Ok(contents.clone()),
            (None, Some(disk)) => disk.read(file),
            (None, None) => Err(io::ErrorKind::NotFound.into()),
        }
    }

    fn list(&self, folder: &Path) -> Vec<Entry> {
        let following = self.files.range(folder.to_owned()..);
        let below = following.map_while(|(file, _)| file.strip_prefix(folder).ok());
        let own = below.filter_map(|rest| {
            let mut steps = rest.iter();
            let name = steps.next()?.to_str()?.to_owned();
            Some(Entry { name, is_folder: steps.next().is_some(), is_link: false })
        });
        let mut entries = self.beneath.map(|disk| disk.list(folder)).unwrap_or_default();
        entries.extend(own);
        entries.sort_by(|left, right| left.name.cmp(&right.name));
        entries.dedup_by(|left, right| left.name == right.name);
        entries
    }

    fn modified(&self, file: &Path) -> Option<SystemTime> {
        self.files.get(file).map(|(_, time)| *time).or_else(|| self.beneath?.modified(file))
    }

    fn resolve(&self, path: &Path) -> PathBuf {
        self.beneath.map_or_else(|| path.to_owned(), |disk| disk.resolve(path))
    }

    fn ask_library_folder(&self, compiler: &Path) -> Option<PathBuf> {
        self.beneath?.ask_library_folder(compiler)
    }
}

/// What was looked at. A server reads the workspace again when one of these changes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Inputs {
    /// Files whose contents, age or absence counted.
    pub files: BTreeSet<PathBuf>,
    /// Folders in which it counts that an entry comes or goes.
    pub folders: BTreeSet<PathBuf>,
}

/// Files that note what is asked of them.
pub(crate) struct Recorder<'a> {
    files: &'a dyn Files,
    inputs: RefCell<Inputs>,
}

impl<'a> Recorder<'a> {
    pub(crate) fn new(files: &'a dyn Files) -> Self {
        Recorder { files, inputs: RefCell::default() }
    }

    pub(crate) fn take_inputs(&self) -> Inputs {
        self.inputs.take()
    }
}

impl Files for Recorder<'_> {
    fn read(&self, file: &Path) -> io::Result<Vec<u8>> {
        self.inputs.borrow_mut().files.insert(file.to_owned());
        self.files.read(file)
    }

    fn list(&self, folder: &Path) -> Vec<Entry> {
        self.inputs.borrow_mut().folders.insert(folder.to_owned());
        self.files.list(folder)
    }

    fn modified(&self, file: &Path) -> Option<SystemTime> {
        self.inputs.borrow_mut().files.insert(file.to_owned());
        self.files.modified(file)
    }

    fn resolve(&self, path: &Path) -> PathBuf {
        self.files.resolve(path)
    }

    fn ask_library_folder(&self, compiler: &Path) -> Option<PathBuf> {
        self.files.ask_library_folder(compiler)
    }
}

/// Joins as dune does: `..` takes a step off, whatever links there are.
pub fn join(folder: &Path, relative: impl AsRef<Path>) -> PathBuf {
    let mut joined = folder.to_owned();
    for step in relative.as_ref().components() {
        match step {
            Component::CurDir => {}
            Component::ParentDir => _ = joined.pop(),
            step => joined.push(step),
        }
    }
    joined
}

pub(crate) fn read_text(files: &dyn Files, file: &Path) -> Option<String> {
    Some(String::from_utf8_lossy(&files.read(file).ok()?).into_owned())
}
