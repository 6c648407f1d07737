//! What a group has found out about the groups below it, and passes on to those above.
//!
//! In a chain of files, each of which names a type or a module of the one before, every file would
//! follow the whole chain. So an answer that took many hops is frozen with the group that found it.
//! Whoever comes down the chain imports that group on the way, and has the answer in a few hops.
//!
//! Invariants: a finding is about a path in a finished group, it rests on no [`Premise`], and a
//! group with an error has none. So it is the answer that its reader would have come to.
//!
//! [`Premise`]: crate::Premise

use std::sync::Arc;

use rondo_names::UnitId;
use rustc_hash::FxHashMap;

use crate::copy::Copier;
use crate::{
    Component, Exposure, Frozen, Guard, Item, Key, Lookup, MapTypes, ModType, ModTypeKind, Path,
    PathKind, Root, Store, Type, TypeList, Variance, Watch,
};

/// An answer that took fewer questions than this is as quickly found again.
const FAR: u32 = 8;

/// How many groups are asked about one unit, so that asking costs a constant.
const WITNESSES: usize = 4;

/// What may be asked of a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Question {
    Canonical,
    /// The last of the module types that this one is only another name for.
    Synonym,
    Component {
        key: Key,
        wants_item: bool,
    },
    Shortcut,
    Variances,
    /// That the abbreviation reaches no cycle but those that `guard` breaks.
    Exposures {
        guard: Guard,
        follows_substitutions: bool,
    },
}

#[derive(Clone, Debug)]
pub enum Finding {
    Path(Path),
    Component(Lookup),
    /// A type, in terms of these parameters.
    Type(TypeList, Type),
    Variances(Arc<[Variance]>),
    Exposures(Arc<[Exposure]>),
}

/// The start of the search for an answer.
#[derive(Clone, Copy)]
pub struct Departure {
    watch: Watch,
    hops: u32,
}

/// A question in terms that all stores share. The path is given by its steps, the last first.
type Topic = (Question, Vec<Key>);

/// Those of a frozen group, by the unit that they are about.
pub(crate) type Findings = FxHashMap<UnitId, FxHashMap<Topic, Finding>>;

#[derive(Default)]
pub(crate) struct Hearsay {
    /// How many questions about units have been asked.
    hops: u32,
    /// The imported groups that have findings about each unit.
    witnesses: FxHashMap<UnitId, Vec<Arc<Frozen>>>,
    found: Vec<(Path, Question, Finding)>,
}

impl Hearsay {
    pub(crate) fn add_witness(&mut self, frozen: &Arc<Frozen>) {
        for &unit in frozen.findings.keys() {
            let witnesses = self.witnesses.entry(unit).or_default();
            witnesses.extend((witnesses.len() < WITNESSES).then(|| frozen.clone()));
        }
    }
}

impl Store {
    pub fn departure(&self) -> Departure {
        Departure { watch: self.watch(), hops: self.hearsay.hops }
    }

    /// The answer, if an imported group has passed it on.
    #[inline]
    pub fn inquire(&mut self, path: Path, question: Question) -> Option<Finding> {
        let unit = self.unit_above(path)?;
        self.hearsay.hops = self.hearsay.hops.wrapping_add(1);
        let witnesses = self.hearsay.witnesses.get(&unit)?;
        let topic = self.topic(path, question);
        let witness = witnesses.iter().find(|it| it.findings[&unit].contains_key(&topic))?.clone();
        Some(self.import(&witness, |copier| copier.finding(&witness.findings[&unit][&topic])))
    }

    /// Keeps an answer for other groups, if it is final and was far to seek.
    #[inline]
    pub fn pass_on(
        &mut self,
        since: Departure,
        path: Path,
        question: Question,
        finding: impl FnOnce() -> Finding,
    ) {
        if self.hearsay.hops.wrapping_sub(since.hops) >= FAR
            && self.is_final(since.watch)
            && self.unit_above(path).is_some()
        {
            self.hearsay.found.push((path, question, finding()));
        }
    }

    /// The abbreviations that it took many hops to clear of cycles.
    pub fn far_abbreviations(&self) -> Vec<Path> {
        let is_of_cycles = |it: &&(_, Question, _)| matches!(it.1, Question::Exposures { .. });
        self.hearsay.found.iter().filter(is_of_cycles).map(|it| it.0).collect()
    }

    /// What has been found about units other than the group's `own`.
    pub(crate) fn take_findings(&mut self, own: &FxHashMap<UnitId, ModType>) -> Findings {
        let (mut findings, hearsay) = (Findings::default(), std::mem::take(&mut self.hearsay));
        if own.is_empty() || self.rejection().is_some() {
            return findings;
        }
        for (path, question, finding) in hearsay.found {
            if let Some(unit) = self.unit_above(path).filter(|unit| !own.contains_key(unit))
                && self.survives_copying(&finding)
            {
                findings.entry(unit).or_default().insert(self.topic(path, question), finding);
            }
        }
        findings
    }

    /// A signature and an exception are known by their identity, which depends on the way they came.
    fn survives_copying(&self, finding: &Finding) -> bool {
        let Finding::Component(Lookup::Found(Component { item: Some(item), .. })) = finding else {
            return true;
        };
        match *item {
            Item::Value(_) | Item::Type(_) | Item::Member(_) | Item::ModuleType(None) => true,
            Item::Module(ty) | Item::ModuleType(Some(ty)) => {
                matches!(self.mod_kind(ty), ModTypeKind::Alias(_) | ModTypeKind::Named(_))
            }
            Item::Extension(_) | Item::Class(_) => false,
        }
    }

    /// The unit from which the path only selects components.
    #[inline]
    fn unit_above(&self, path: Path) -> Option<UnitId> {
        match self.path_kind(self.root_of(path)) {
            PathKind::Root(Root::Unit(unit)) if !self.has_application(path) => Some(unit),
            _ => None,
        }
    }

    fn topic(&self, path: Path, question: Question) -> Topic {
        let prefixes = std::iter::successors(Some(path), |&path| self.parent(path));
        (question, prefixes.filter_map(|path| self.last_key(path)).collect())
    }
}

impl Copier<'_> {
    pub(crate) fn finding(&mut self, finding: &Finding) -> Finding {
        match finding {
            Finding::Path(path) => Finding::Path(self.path(*path)),
            Finding::Component(Lookup::Found(found)) => {
                let item = found.item.as_ref().map(|item| self.item(item));
                Finding::Component(Lookup::Found(Component { item, ..*found }))
            }
            Finding::Type(params, ty) => Finding::Type(self.list(*params), self.ty(*ty)),
            Finding::Component(Lookup::Missing | Lookup::Broken(_))
            | Finding::Variances(_)
            | Finding::Exposures(_) => finding.clone(),
        }
    }
}
