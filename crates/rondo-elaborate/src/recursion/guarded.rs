//! The `guarded` policy: a type may be used in a definition only once it is defined itself (Dreyer,
//! "A Type System for Recursive Modules", §3.4).

use rondo_bisim::Relation;
use rondo_diagnostics::{Range, Span};
use rondo_names::Namespace;
use rondo_normalize::{OpenFunctor, Shape, decl, destinations, locate, members_like, shape};
use rondo_types::{Fault, Limit, Path, PathKind, Root, Type};
use rustc_hash::FxHashSet;

use super::{Policy, Sealing};
use crate::CyclePolicy;
use crate::checker::Checker;
use crate::errors::Problem;
use crate::survey::Reach;

impl Checker<'_> {
    fn is_guarding(&self) -> bool {
        self.options.cycles == CyclePolicy::Guarded && !self.recursion.groups.is_empty()
    }

    pub(crate) fn require_guarded_sealing(&mut self, outer: Path, inner: Path, range: Range) {
        if self.is_guarding() {
            self.oblige(
                Policy::Guarded { module: inner, outline: outer, destinations: Vec::new() },
                range,
            );
        }
    }

    /// What a functor defines is undefined when it is applied, and so may be all that follows that.
    pub(crate) fn require_guarded_argument(
        &mut self,
        functor: OpenFunctor,
        argument: Path,
        range: Range,
    ) {
        if self.is_guarding()
            && let Some((parameter, outline)) =
                functor.parameter().zip(self.generic_argument(functor))
        {
            let defined = destinations(self, functor).into_iter();
            let destinations =
                defined.filter_map(|it| self.store.rebase(it, parameter, outline)).collect();
            self.oblige(Policy::Guarded { module: argument, outline, destinations }, range);
        }
    }

    /// So in its body, the parameter's types are undefined from the first destination on.
    pub(super) fn note_destination(&mut self, sealing: Sealing) {
        if !self.is_guarding() {
            return;
        }
        let defined = match sealing.is_of_members {
            true => members_like(self, sealing.outer, sealing.expected),
            false => vec![sealing.outer],
        };
        let undefined = self.undefined_beside(self.store.root_of(sealing.outer), &defined);
        self.recursion.undefined.extend(undefined);
    }

    /// A link does not look into functors, so those are undefined wherever they stand.
    fn undefined_beside(&mut self, parameter: Path, defined: &[Path]) -> Vec<Path> {
        let (mut undefined, mut is_reached) = (Vec::new(), false);
        self.survey(parameter, Reach::Structures, &mut |this, owner, key| {
            let path = this.store.dot(owner, key);
            is_reached |= defined.contains(&path);
            let is_functor = key.namespace == Namespace::Module
                && matches!(shape(this, path), Shape::Functor(_));
            let is_own = defined.iter().any(|&it| this.store.starts_with(path, it));
            let has_types = key.namespace == Namespace::Type || is_functor;
            undefined.extend((has_types && (is_reached || is_functor) && !is_own).then_some(path));
            true
        });
        undefined
    }

    /// Whether a functor that defines modules takes as undefined all that another of the same kind does.
    pub(crate) fn is_as_guarded(&mut self, ours: OpenFunctor, theirs: OpenFunctor) -> bool {
        if self.options.cycles != CyclePolicy::Guarded || ours.kind().destination().is_none() {
            return true;
        }
        let [Some((our_root, ours)), Some((their_root, theirs))] = [ours, theirs].map(|functor| {
            let (parameter, outline) = functor.parameter().zip(self.generic_argument(functor))?;
            let defined = destinations(self, functor).into_iter();
            let defined: Vec<_> =
                defined.filter_map(|it| self.store.rebase(it, parameter, outline)).collect();
            Some((outline, self.undefined_beside(outline, &defined)))
        }) else {
            return true;
        };
        theirs.into_iter().all(|path| {
            let path = self.store.rebase(path, their_root, our_root).unwrap_or(path);
            let owner = self.store.parent(path).zip(self.store.last_key(path));
            ours.contains(&path)
                || owner.is_none_or(|(owner, key)| !locate(self, owner, key).is_found())
        })
    }

    /// Whether the type is one of those, or comes from applying a functor to a module that has one.
    fn rests_on_undefined(&mut self, path: Path) -> bool {
        let applications = self.store.applications_within(path);
        self.recursion.undefined.iter().any(|&undefined| {
            self.store.mentions(path, undefined)
                || applications
                    .iter()
                    .any(|&(_, argument)| self.store.starts_with(undefined, argument))
        })
    }

    /// The abstract types of an application are defined where it stands, like those of a sealing.
    pub(crate) fn note_application(
        &mut self,
        functor: Path,
        argument: Path,
        home: Path,
        range: Range,
    ) {
        if self.is_guarding() {
            let span = self.span(range);
            for module in [home, self.store.apply(functor, argument)] {
                self.recursion.applications.entry(module).or_insert(span);
            }
        }
    }

    fn application_above(&mut self, path: Path) -> Option<(Span, Span)> {
        let owners =
            std::iter::successors(self.store.parent(path), |&path| self.store.parent(path));
        let span = owners.collect::<Vec<_>>().into_iter().find_map(|module| {
            let homes = [Some(module), self.include_behind(path, module)];
            homes.into_iter().find_map(|home| self.recursion.applications.get(&home?).copied())
        });
        span.zip(span)
    }

    pub(super) fn check_guarded(
        &mut self,
        [module, outline]: [Path; 2],
        destinations: &[Path],
        range: Range,
    ) {
        self.survey(outline, Reach::Structures, &mut |this, owner, key| {
            let declared = this.store.dot(owner, key);
            if destinations.contains(&owner) || destinations.contains(&declared) {
                return false;
            }
            let Some(id) =
                (key.namespace == Namespace::Type).then(|| decl(this, declared)).flatten()
            else {
                return true;
            };
            let is_abstract =
                this.store.decl(id).equation().is_none() && !this.store.decl(id).is_datatype();
            let Some(path) = this.store.rebase(declared, outline, module).filter(|_| is_abstract)
            else {
                return true;
            };
            let params = this.store.to_vec(this.store.decl(id).params);
            let ty = this.store.con(path, &params);
            let Some((undefined, sealing)) = this.undefined_type_in(ty, range) else { return true };
            let definition = decl(this, path).and_then(|id| this.store.decl(id).span);
            let own = definition
                .filter(|span| span.file == this.span(range).file && range.contains(span.range));
            this.report(
                own.map_or(range, |span| span.range),
                Problem::Undefined { name: key.name, undefined, sealing },
            );
            false
        });
    }

    /// An abstract type in the full expansion of `ty` that is sealed at or after `point`.
    fn undefined_type_in(&mut self, ty: Type, point: Range) -> Option<(Path, Option<Span>)> {
        let (mut relation, mut pending, mut seen) =
            (Relation::watched(), vec![ty], FxHashSet::default());
        while let Some(ty) = pending.pop() {
            let (head, _) = relation.head(self, ty);
            if seen.len() > Limit::UNFOLDING_DEPTH {
                self.store.fail(Fault::Limit(Limit::Unfolding));
                break;
            } else if !seen.insert(head) {
                continue;
            }
            pending.extend(self.store.children(head));
            let Some(path) = self.store.path_of(head).filter(|&path| {
                decl(self, path).is_some_and(|id| !self.store.decl(id).is_datatype())
            }) else {
                continue;
            };
            let sealing = self.application_above(path).or_else(|| self.sealing_above(path));
            let is_undefined = match sealing {
                Some((_, whole)) if whole.file == self.span(point).file => {
                    whole.range.end > point.start && !point.contains(whole.range)
                }
                _ => self.rests_on_undefined(path) || self.is_in_later_file(path),
            };
            if is_undefined {
                return Some((path, sealing.map(|(signature, _)| signature)));
            }
        }
        None
    }

    /// Whether an interface or a sealing hides the type in a file that comes later in this cycle.
    fn is_in_later_file(&mut self, path: Path) -> bool {
        let (PathKind::Root(Root::Unit(unit)), own) =
            (self.store.path_kind(self.store.root_of(path)), self.file().source.unit)
        else {
            return false;
        };
        let text = |unit| self.store.names().text(self.program.unit_name(unit));
        let is_later = self.program.share_cycle(own, unit) && text(unit) > text(own);
        is_later && decl(self, path).is_some_and(|id| !self.store.decl(id).is_nominal)
    }
}
