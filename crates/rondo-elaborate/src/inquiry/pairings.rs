//! The definitions that must have one name, since one has been matched against the other.

use std::rc::Rc;

use rondo_diagnostics::{Range, Span};
use rondo_names::{Name, Namespace};
use rondo_normalize::{decl, entries, head_by_manifests, locate};
use rondo_types::{Key, Path, Scoped};

use super::{Finding, Origin, Request, Target};
use crate::checker::{Checker, Site};

pub(crate) enum Pairing {
    /// The components of a module, and those of the signature that it is matched against.
    Modules { actual: Path, expected: Path },
    /// A constraint at `range` names this component of `owner`.
    Constraint { owner: Path, key: Key, range: Range },
}

impl Checker<'_> {
    #[inline]
    pub(crate) fn notice_pairing(&mut self, pairing: Pairing) {
        let is_wanted = |request: &Request| matches!(request, Request::Pairs(_));
        let sightings = self.files.get(self.context.file).and_then(|it| it.sightings.as_ref());
        if sightings.is_some_and(|it| it.inquiry.requests.iter().any(is_wanted)) {
            let site = self.here();
            self.file()
                .sightings
                .iter_mut()
                .zip([(site, pairing)])
                .for_each(|(all, it)| all.pairings.push(it));
        }
    }

    pub(super) fn pairs(&mut self, name: Name, pairings: &[(Rc<Site>, Pairing)]) -> Vec<Finding> {
        let mut pairs = self.speculate(|this| this.repeated_members(name)).0;
        for (site, pairing) in pairings {
            pairs.extend(self.at(site, |this| this.speculate(|this| this.paired(name, pairing)).0));
        }
        let finding = |[actual, expected]: [Span; 2]| Finding {
            implements: Some(expected),
            ..Finding::new(Key::ty(name), Range::default(), Some(Origin::Definition(actual)))
        };
        pairs.into_iter().map(finding).collect()
    }

    fn paired(&mut self, name: Name, pairing: &Pairing) -> Vec<[Span; 2]> {
        let (actual, expected) = match *pairing {
            Pairing::Modules { actual, expected } => (actual, expected),
            Pairing::Constraint { key, .. } if key.name != name => return Vec::new(),
            Pairing::Constraint { owner, key, range } => {
                return Vec::from_iter(self.place_of(owner, key).map(|it| [self.span(range), it]));
            }
        };
        let mut pairs = Vec::new();
        for entry in entries(self, expected) {
            let key = entry.key;
            if key.namespace == Namespace::Type {
                let owners = [actual, expected].map(|module| self.store.dot(module, key));
                pairs.extend(self.members_named(name, owners));
            }
            let is_member = matches!(key.namespace, Namespace::Field | Namespace::Constructor);
            if key.name == name && (entry.is_extension || !is_member) {
                let places = self.place_of(actual, key).zip(self.place_of(expected, key));
                pairs.extend(places.map(<[Span; 2]>::from));
            }
        }
        pairs
    }

    /// The constructors or fields of `type t = u = …` are those of `u`.
    fn repeated_members(&mut self, name: Name) -> Vec<[Span; 2]> {
        let written = self.hir().type_decls.iter().filter(|(_, it)| it.manifest.is_some());
        let pair = |binding| {
            let own = self.path_of_target(Target::Binding(binding))?;
            let manifest = decl(self, own).and_then(|id| self.store.decl(id).manifest)?;
            let head = head_by_manifests(self, manifest);
            self.members_named(name, [own, self.store.path_of(head)?])
        };
        written.map(|(_, it)| it.binding).filter_map(pair).collect()
    }

    fn members_named(&mut self, name: Name, owners: [Path; 2]) -> Option<[Span; 2]> {
        let [first, second] = owners.map(|owner| {
            match self.locate_target(Target::Member(owner, name), Range::default())?.origin? {
                Origin::Definition(span) => Some(span),
                Origin::Unit(_) => None,
            }
        });
        Some([first?, second?])
    }

    pub(super) fn place_of(&mut self, module: Path, key: Key) -> Option<Span> {
        locate(self, module, key).found()?.span
    }
}
