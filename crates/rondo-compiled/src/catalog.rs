//! The compiled units that a session knows, and which of them a name in an interface means.

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::{Arc, PoisonError, RwLock, RwLockReadGuard};

use rondo_diagnostics::FileId;
use rondo_names::{Name, Names, UnitId};
use rondo_types::{ModType, Store};
use rustc_hash::FxHashMap;

use crate::error::{Error, Result};
use crate::import::Importer;
use crate::locations::SourceText;
use crate::unit::{Contents, Unit};

/// A folder of compiled units, as its caller has listed and numbered them.
pub struct Folder {
    pub path: PathBuf,
    pub units: Vec<Listed>,
    /// The sources that were installed with them, by file name.
    pub sources: Vec<(OsString, FileId)>,
}

pub struct Listed {
    pub unit: UnitId,
    pub name: Name,
    /// The name of its `.cmi` file.
    pub compiled: OsString,
    /// Its own source, or else a file without text. A location that leads nowhere is put there.
    pub home: FileId,
}

/// Folders are added between checks. During one, any number of threads may import.
pub struct Catalog {
    pub(crate) names: Arc<Names>,
    index: RwLock<Index>,
}

#[derive(Default)]
struct Index {
    folders: Vec<PathBuf>,
    units: FxHashMap<UnitId, Arc<Unit>>,
    /// Each list is in the order in which the folders were added.
    namesakes: FxHashMap<Name, Vec<Arc<Unit>>>,
    sources: FxHashMap<OsString, Vec<Arc<SourceText>>>,
}

impl Catalog {
    pub fn new(names: Arc<Names>) -> Arc<Catalog> {
        Arc::new(Catalog { names, index: RwLock::default() })
    }

    fn index(&self) -> RwLockReadGuard<'_, Index> {
        self.index.read().unwrap_or_else(PoisonError::into_inner)
    }

    /// Reads nothing yet.
    pub fn add(&self, Folder { path, units, sources }: Folder) {
        let mut index = self.index.write().unwrap_or_else(PoisonError::into_inner);
        let folder = index.folders.len();
        let mut texts = FxHashMap::default();
        for (name, file) in sources {
            let text = Arc::new(SourceText::new(file, folder, Some(path.join(&name))));
            index.sources.entry(name).or_default().push(text.clone());
            texts.insert(file, text);
        }
        for Listed { unit: id, name, compiled, home } in units {
            let absent = || Arc::new(SourceText::new(home, folder, None));
            let home = texts.remove(&home).unwrap_or_else(absent);
            let unit = Arc::new(Unit::new(id, name, folder, path.join(compiled), home));
            index.namesakes.entry(name).or_default().push(unit.clone());
            index.units.insert(id, unit);
        }
        index.folders.push(path);
    }

    /// Whether a file that has been read is no longer as it was.
    pub fn is_out_of_date(&self) -> bool {
        self.index().units.values().any(|unit| unit.has_changed())
    }

    /// The module type of a unit of this catalog. It must agree with the `others` that the
    /// store has imported.
    pub fn import(
        self: &Arc<Self>,
        store: &mut Store,
        unit: UnitId,
        others: &[UnitId],
    ) -> Option<ModType> {
        let unit = self.index().units.get(&unit)?.clone();
        let imported = match self.disagreement(&unit, others) {
            Some((stale, error)) => Err(error.fault(&stale.path)),
            None => self.convert(store, &unit).map_err(|error| error.fault(&unit.path)),
        };
        Some(imported.unwrap_or_else(|fault| {
            let reported = store.fail(fault);
            store.error_module(reported)
        }))
    }

    fn convert(self: &Arc<Self>, store: &mut Store, unit: &Arc<Unit>) -> Result<ModType> {
        let importer = Importer::new(self, unit, unit.contents(&self.names)?);
        Ok(importer.signature(store, &unit.signature(&importer)?))
    }

    /// Of `unit` and one of the `others`, the one that was compiled against another version of
    /// the other. Its types might then mention what is not there.
    fn disagreement(&self, unit: &Arc<Unit>, others: &[UnitId]) -> Option<(Arc<Unit>, Error)> {
        let index = self.index();
        let is_stale = |user: &Unit, used: &Unit| {
            let (Ok(ours), Ok(theirs)) = (user.contents(&self.names), used.contents(&self.names))
            else {
                return false;
            };
            !ours.accepts(used.name, theirs)
                && self.meaning(&index, user, used.name) == Some(used.id)
        };
        let others = others.iter().filter_map(|other| index.units.get(other));
        let mut pairs = others.flat_map(|other| [(other, unit), (unit, other)]);
        let (user, used) = pairs.find(|(user, used)| is_stale(user, used))?;
        Some((user.clone(), Error::Stale(used.path.clone())))
    }

    /// The unit that the interface of `from` means by `name`, if it is installed.
    pub(crate) fn find(&self, from: &Unit, name: Name) -> Option<UnitId> {
        self.meaning(&self.index(), from, name)
    }

    /// Only where several other folders have the name does it take their digests to choose.
    fn meaning(&self, index: &Index, from: &Unit, name: Name) -> Option<UnitId> {
        let candidates = index.namesakes.get(&name)?;
        let contents = |unit: &Unit| unit.contents(&self.names).ok().cloned();
        let fits = |candidate: &&Arc<Unit>| {
            let pair: Option<(Arc<Contents>, _)> = contents(from).zip(contents(candidate));
            pair.is_some_and(|(ours, theirs)| ours.accepts(name, &theirs))
        };
        let chosen = (candidates.iter().find(|it| it.folder == from.folder))
            .or_else(|| candidates.iter().filter(|_| candidates.len() > 1).find(fits));
        chosen.or(candidates.first()).map(|unit| unit.id)
    }

    /// The installed sources of this name, those of `folder` first.
    pub(crate) fn sources(&self, folder: usize, name: &str) -> Vec<Arc<SourceText>> {
        let index = self.index();
        let mut found = index.sources.get(std::ffi::OsStr::new(name)).cloned().unwrap_or_default();
        found.sort_by_key(|source| source.folder != folder);
        found
    }
}
