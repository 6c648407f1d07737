//! Questions that an editor asks about names: what one is, where it is used, what else fits there.
//!
//! While a file in question is checked, only the place of each reference is noted. The answers are
//! worked out at the end, when all types are inferred, by resolving the references again there.

mod candidates;
mod describe;
mod methods;
mod pairings;
mod typing;

use std::rc::Rc;
use std::sync::{Mutex, MutexGuard, PoisonError};

use rondo_diagnostics::{FileId, Range, Span};
use rondo_infer::Member;
use rondo_names::{Name, Namespace, UnitId};
use rondo_normalize::{datatype, decl, locate};
use rondo_resolve::hir::{BindingId, OpenId, ReferenceId};
use rondo_typed::Resolution;
use rondo_types::{Datatype, Key, Path, PathKind, Root, Scoped};
use rustc_hash::{FxHashMap, FxHashSet};

use self::methods::MethodSighting;
pub(crate) use self::pairings::Pairing;
pub use self::typing::Typing;
use crate::checker::{Checker, Site};
use crate::resolve::Meaning;

/// Questions about some files, which collect their answers as those are checked.
pub struct Inquiry {
    requests: Vec<Request>,
    files: FxHashSet<FileId>,
    findings: Mutex<FxHashMap<FileId, Vec<Finding>>>,
}

pub enum Request {
    /// What this use of a name means.
    Reference(ReferenceId),
    /// What this binding defines.
    Binding(BindingId),
    /// Where each use of a name is defined. These findings have no description.
    Uses(Name),
    /// Which names could stand in the place of a reference, given the bindings in scope there.
    Candidates(ReferenceId, Vec<BindingId>),
    /// What the method that is named at this place is.
    Method(Range),
    /// Which other methods could be named at this place.
    Methods(Range),
    /// The types of these variables. These findings have only the text of their typings.
    Variables(Vec<BindingId>),
    /// Which definitions of a name have been matched against which declarations.
    Pairs(Name),
}

/// A name, and what it stands for.
#[derive(Clone, Debug)]
pub struct Finding {
    pub name: Name,
    pub namespace: Namespace,
    /// Where it is written, or would be.
    pub range: Range,
    /// None for what the language itself defines.
    pub origin: Option<Origin>,
    /// As it would stand in a signature.
    pub description: String,
    /// The abstract types in it whose definitions are known at this place, with those.
    pub equations: Vec<(String, String)>,
    /// Only a value has one.
    pub typing: Option<Typing>,
    /// Where the types in its type are defined.
    pub type_definitions: Vec<Span>,
    /// For [`Request::Pairs`], the declaration.
    pub implements: Option<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    Definition(Span),
    Unit(UnitId),
}

impl Inquiry {
    pub fn new(requests: Vec<Request>, files: FxHashSet<FileId>) -> Inquiry {
        Inquiry { requests, files, findings: Mutex::default() }
    }

    pub fn concerns(&self, file: FileId) -> bool {
        self.files.contains(&file)
    }

    /// The findings of the last check of each file.
    pub fn take_findings(&self) -> FxHashMap<FileId, Vec<Finding>> {
        std::mem::take(&mut self.findings())
    }

    fn findings(&self) -> MutexGuard<'_, FxHashMap<FileId, Vec<Finding>>> {
        self.findings.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// What has been noted about one file in question.
pub(crate) struct Sightings<'p> {
    inquiry: &'p Inquiry,
    references: FxHashMap<ReferenceId, Sighting>,
    methods: FxHashMap<Range, MethodSighting>,
    pairings: Vec<(Rc<Site>, Pairing)>,
}

/// The place of a reference.
#[derive(Clone)]
struct Sighting {
    site: Rc<Site>,
    open: Option<OpenId>,
    /// For a constructor or a field, the datatype that inference chose.
    owner: Option<Path>,
}

/// What a name stands for.
#[derive(Clone, Copy)]
enum Target {
    Binding(BindingId),
    Component(Path, Key),
    /// A constructor or a field of the datatype at this path.
    Member(Path, Name),
    Unit(Path),
    Predefined(Key),
}

impl<'p> Sightings<'p> {
    pub(crate) fn wanted(inquiry: Option<&'p Inquiry>, file: FileId) -> Option<Box<Sightings<'p>>> {
        let inquiry = inquiry.filter(|inquiry| inquiry.concerns(file))?;
        Some(Box::new(Sightings {
            inquiry,
            references: FxHashMap::default(),
            methods: FxHashMap::default(),
            pairings: Vec::new(),
        }))
    }
}

impl Checker<'_> {
    /// Notes the place of a reference, and the datatype chosen for it, if the inquiry concerns its file.
    #[inline]
    pub(crate) fn notice(&mut self, id: ReferenceId, owner: Option<Path>) {
        if self.file().sightings.is_some() {
            self.add_sighting(id, owner);
        }
    }

    #[cold]
    fn add_sighting(&mut self, id: ReferenceId, owner: Option<Path>) {
        let site = self.here();
        let file = self.file();
        let sighting = Sighting { site, open: file.last_open, owner };
        if let Some(sightings) = &mut file.sightings {
            let known = sightings.references.entry(id).or_insert(sighting);
            known.owner = owner.or(known.owner);
        }
    }

    /// Answers the inquiry for each file that it concerns.
    pub(crate) fn answer_inquiry(&mut self) {
        for file in 0..self.files.len() {
            let Some(sightings) = self.files[file].sightings.take() else { continue };
            self.context.file = file;
            let requests = sightings.inquiry.requests.iter();
            let findings = requests.flat_map(|it| self.findings(it, &sightings)).collect();
            sightings.inquiry.findings().insert(self.file().source.file, findings);
        }
    }

    fn findings(
        &mut self,
        request: &Request,
        Sightings { references, methods, pairings, .. }: &Sightings<'_>,
    ) -> Vec<Finding> {
        let hir = self.hir();
        match request {
            Request::Variables(variables) => self.variable_types(variables, references),
            &Request::Pairs(name) => self.pairs(name, pairings),
            &Request::Reference(id) => {
                let describe = |this: &mut Self, owner| {
                    let target = this.target(id, owner)?;
                    let found = this.locate_target(target, hir.references.range(id))?;
                    Some(this.describe(target, found))
                };
                Vec::from_iter(references.get(&id).and_then(|at| self.revisit(at, describe)))
            }
            &Request::Binding(id) => {
                let (target, range) = (Target::Binding(id), hir.bindings.range(id));
                let describe = |this: &mut Self, _| {
                    this.locate_target(target, range).map(|found| this.describe(target, found))
                };
                Vec::from_iter(match self.nearest(references, range) {
                    Some(at) => self.revisit(at, describe),
                    None => self.speculate(|this| describe(this, None)).0,
                })
            }
            &Request::Uses(name) => {
                let uses = hir.references.iter().filter(|(_, reference)| reference.name == name);
                let locate = |(id, _)| {
                    self.revisit(references.get(&id)?, |this, owner| {
                        let target = this.target(id, owner)?;
                        this.locate_target(target, hir.references.range(id))
                    })
                };
                uses.filter_map(locate).collect()
            }
            &(Request::Method(range) | Request::Methods(range)) => {
                let lists_others = matches!(request, Request::Methods(_));
                methods
                    .get(&range)
                    .map(|at| self.methods_at(at, range, lists_others))
                    .unwrap_or_default()
            }
            Request::Candidates(id, bindings) => {
                let list = |this: &mut Self, owner| this.candidates(*id, owner, bindings);
                references.get(id).map(|at| self.revisit(at, list)).unwrap_or_default()
            }
        }
    }

    fn revisit<T>(&mut self, at: &Sighting, work: impl FnOnce(&mut Self, Option<Path>) -> T) -> T {
        self.at(&at.site, |this| {
            this.file().last_open = at.open;
            this.speculate(|this| work(this, at.owner)).0
        })
    }

    /// A binding's place is not noted, but the next reference in its item has much the same.
    fn nearest<'s>(
        &self,
        references: &'s FxHashMap<ReferenceId, Sighting>,
        binding: Range,
    ) -> Option<&'s Sighting> {
        let hir = self.hir();
        let items = hir.items.iter().map(|(item, _)| hir.items.range(item));
        let item = items.filter(|item| item.contains(binding)).max_by_key(|item| item.start)?;
        let sightings = references.iter().map(|(&id, at)| (hir.references.range(id), at));
        let distance =
            |range: Range| (range.start < binding.start, range.start.abs_diff(binding.start));
        let in_item = sightings.filter(|&(range, _)| item.contains(range));
        in_item.min_by_key(|&(range, _)| distance(range)).map(|(_, at)| at)
    }

    fn target(&mut self, id: ReferenceId, owner: Option<Path>) -> Option<Target> {
        let reference = self.hir().references[id];
        let key = Key::new(reference.namespace, reference.name);
        if matches!(key.namespace, Namespace::Constructor | Namespace::Field) {
            match owner.map(Member::Of).or_else(|| self.resolve_members(id, false).pop())? {
                Member::Of(owner) => return Some(Target::Member(owner, key.name)),
                Member::Extension(_, Some(Resolution::Predefined)) => {
                    return Some(Target::Predefined(key));
                }
                Member::Extension(..) | Member::Broken(_) => {}
            }
        }
        match self.meaning(id, false) {
            Meaning::Binding(binding) => Some(Target::Binding(binding)),
            Meaning::Component(module, _) => Some(Target::Component(module, key)),
            Meaning::Unit(root) => Some(Target::Unit(root)),
            Meaning::Missing | Meaning::Broken(_) => {
                let is_predefined = self.predefined.types.contains_key(&key.name);
                (is_predefined && key.namespace == Namespace::Type)
                    .then_some(Target::Predefined(key))
            }
        }
    }

    /// A finding without a description.
    fn locate_target(&mut self, target: Target, range: Range) -> Option<Finding> {
        let hir = self.hir();
        let (key, span) = match target {
            Target::Binding(id) => {
                let key = Key::new(hir.bindings[id].namespace, hir.bindings[id].name);
                (key, Some(self.span(hir.bindings.range(id))))
            }
            Target::Component(module, key) => (key, locate(self, module, key).found()?.span),
            Target::Member(owner, name) => match decl(self, owner).map(|it| datatype(self, it))? {
                Datatype::Variant(variants) => {
                    let constructor = &variants.constructors[variants.position(name)?];
                    (Key::new(Namespace::Constructor, name), constructor.span)
                }
                Datatype::Record(record) => {
                    (Key::new(Namespace::Field, name), record.fields[record.position(name)?].span)
                }
                Datatype::None | Datatype::Extensible => return None,
            },
            Target::Unit(root) => {
                let PathKind::Root(Root::Unit(unit)) = self.store.path_kind(root) else {
                    return None;
                };
                let key = Key::module(self.program.unit_name(unit));
                return Some(Finding::new(key, range, Some(Origin::Unit(unit))));
            }
            Target::Predefined(key) => (key, None),
        };
        Some(Finding::new(key, range, span.map(Origin::Definition)))
    }
}

impl Finding {
    fn new(Key { namespace, name }: Key, range: Range, origin: Option<Origin>) -> Finding {
        let (description, equations, typing, type_definitions, implements) = Default::default();
        Finding {
            name,
            namespace,
            range,
            origin,
            description,
            equations,
            typing,
            type_definitions,
            implements,
        }
    }

    /// The places of definitions that it points at.
    pub fn spans_mut(&mut self) -> impl Iterator<Item = &mut Span> {
        let origin = match &mut self.origin {
            Some(Origin::Definition(span)) => Some(span),
            Some(Origin::Unit(_)) | None => None,
        };
        origin.into_iter().chain(&mut self.type_definitions).chain(&mut self.implements)
    }
}
