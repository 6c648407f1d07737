//! Keeps claims of injectivity in a recursive group from justifying one another.
//!
//! Matching takes a sibling's `!` on trust. With `'a A.t = 'a list B.t` and `'a B.t = 'a A.t`, both
//! claims would pass, and a GADT could then prove that `'a` is `'a list`. So each sealing's claims
//! are proved once more, as a least fixpoint over all the definitions that the group hides.

use rondo_diagnostics::{Range, with_stack};
use rondo_names::UnitId;

use rondo_normalize::{
    Shape, canonical, locate, module_type, originals, proven_variances, shape, variances,
};
use rondo_types::{DeclId, InjectivityBasis, Key, ModType, Path, PathKind, Root, fact};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Safety;
use super::assumptions::{Assumptions, Parts};
use super::offers::Extent;
use crate::checker::Checker;
use crate::errors::Problem;

/// A type, and the position of a parameter in which it is said to be injective. Or a module and 0,
/// for whatever its abstract module type may turn out to say.
pub(crate) type Claim = (Path, usize);

/// Where the abstract types of the group come from.
#[derive(Default)]
pub(super) struct Sources {
    /// A root that is older than all that the group has made.
    pub(super) first_root: Option<Path>,
    members: FxHashSet<Path>,
    /// The body of each sealing, by its outer name without functors' arguments.
    bodies: FxHashMap<Path, Path>,
    /// The functor and the argument of each application that has no path.
    applications: FxHashMap<Path, (Path, Path)>,
    /// The home of each included module, by its hidden name in the structure that includes it.
    includes: FxHashMap<Path, Path>,
    /// While the other interfaces of a cycle of files are trusted, those that have been.
    trusted: Option<Vec<UnitId>>,
}

impl Checker<'_> {
    pub(crate) fn note_member(&mut self, home: Path) {
        self.recursion.sources.members.insert(home);
    }

    /// Notes a module whose types are decided only when it is evaluated.
    pub(crate) fn note_new_types(&mut self, home: Path) {
        self.note_made(home);
        if !self.context.is_in_expression && !self.context.is_in_functor {
            self.file().facts.typed.makes_types = true;
            // On a cycle, what follows it in its file can be run first.
            let own = self.file().source.unit;
            if self.context.group.is_none() && self.program.share_cycle(own, own) {
                self.note_undecided(home);
            }
        }
    }

    /// Notes a module whose types might be defined by themselves. Its claims prove no other.
    pub(crate) fn note_undecided(&mut self, home: Path) {
        self.recursion.undecided.push(home);
    }

    /// Runs the `check` of a sealing. One that is a component of its file supplies no package, so it
    /// may rest on an undecided module. It is then one too.
    pub(crate) fn passing_claims_on(
        &mut self,
        [outer, inner]: [Path; 2],
        expected: ModType,
        check: impl FnOnce(&mut Self),
    ) {
        let is_local = self.context.is_in_expression || self.context.is_in_functor;
        if self.recursion.undecided.is_empty() || is_local || self.context.group.is_some() {
            return check(self);
        }
        let undecided = std::mem::take(&mut self.recursion.undecided);
        check(self);
        self.recursion.undecided = undecided;
        let outline = self.store.fresh_module(expected);
        let is_founded = self.claims_of(outline).into_iter().all(|(path, index)| {
            let path = self.store.rebase(path, outline, inner).unwrap_or(path);
            self.holds((path, index))
        });
        self.recursion.undecided.extend((!is_founded).then_some(outer));
    }

    /// Whether a module that is declared with a signature is sure to keep that signature's claims.
    pub(crate) fn trusts_declarations(&self) -> bool {
        self.recursion.undecided.is_empty()
    }

    pub(crate) fn note_result(&mut self, home: Path, functor: Path, argument: Path) {
        if !self.recursion.groups.is_empty() {
            self.recursion.sources.applications.insert(home, (functor, argument));
        }
    }

    pub(crate) fn note_include(&mut self, included: Path, home: Path) {
        if !self.recursion.groups.is_empty() {
            self.recursion.sources.includes.insert(included, home);
        }
    }

    pub(crate) fn require_founded_claims(&mut self, outer: Path, inner: Path, range: Range) {
        if self.context.group.is_some() {
            let name = self.without_arguments(outer);
            self.recursion.sources.bodies.insert(name, inner);
            self.oblige(Safety::Founded(outer), range);
        }
    }

    pub(super) fn check_founded(&mut self, module: Path, range: Range) {
        let claims = self.claims_of(module);
        self.prove(claims, range);
    }

    /// An application in a group assumes the claims of the functor's parameter.
    pub(crate) fn require_founded_argument(&mut self, functor: Path, argument: Path, range: Range) {
        if self.context.group.is_some() {
            self.oblige(Safety::FoundedArgument { functor, argument }, range);
        }
    }

    pub(super) fn check_founded_argument(&mut self, functor: Path, argument: Path, range: Range) {
        let premises = self.premises(functor, argument);
        self.prove(premises, range);
    }

    /// Whether the type at `path` is injective wherever `declared` says so, by the group's definitions.
    /// A local module and the result of a generative functor have no path at which to ask that later.
    pub(crate) fn has_founded_claims(&mut self, path: Path, declared: DeclId) -> bool {
        self.are_founded(self.injective_claims(vec![(path, declared)]))
    }

    pub(crate) fn are_founded(&mut self, claims: Vec<Claim>) -> bool {
        if self.only_prints() {
            return true;
        }
        let own = self.file().source.unit;
        claims.is_empty()
            || self.recursion.groups.is_empty()
                && self.recursion.undecided.is_empty()
                && !self.program.share_cycle(own, own)
            || claims.into_iter().all(|claim| self.is_proven(claim, self.latest.1))
    }

    /// Whether the type lies in another file that makes types, and may run after this one. This
    /// file could then supply the package, and so define the type by itself.
    fn is_made_later(&mut self, path: Path) -> bool {
        let own = self.file().source.unit;
        let PathKind::Root(Root::Unit(unit)) = self.store.path_kind(self.store.root_of(path))
        else {
            return false;
        };
        unit != own && self.program.makes_types(unit) && self.program.share_cycle(own, unit)
    }

    fn prove(&mut self, claims: Vec<Claim>, range: Range) {
        for (path, index) in claims {
            // Matching has reported a claim that fails even on trust.
            let is_assumed =
                module_type(self, path).is_some() || self.is_taken_as_injective((path, index));
            if is_assumed && !self.is_proven((path, index), range) {
                return self.report(range, Problem::UnfoundedInjectivity(path));
            }
        }
    }

    /// The files of a cycle may be checked apart, so none can follow another's claims. But those of
    /// an interface are proved of its implementation, and may be trusted if no ring of files does so.
    /// Those of a made module may be believed if nothing [offers](super::offers) one.
    fn is_proven(&mut self, claim: Claim, range: Range) -> bool {
        if self.holds(claim) {
            return true;
        }
        let outer = self.recursion.sources.trusted.replace(Vec::new());
        let holds_on_trust = self.holds(claim);
        let is_believed = !holds_on_trust
            && !self.recursion.groups.is_empty()
            && !self.store.passes_hidden(claim.0)
            && self.holds_believing(claim, Extent::All);
        let trusted = std::mem::replace(&mut self.recursion.sources.trusted, outer);
        if !holds_on_trust && !is_believed {
            return false;
        }
        let error = self.word(range, Problem::UnfoundedInjectivity(claim.0));
        let trusted = trusted.into_iter().flatten().map(|unit| (unit, error.clone()));
        self.file().claims.trusted.extend(trusted);
        self.recursion.beliefs.errors.extend(is_believed.then_some((self.context.file, error)));
        true
    }

    fn is_taken_as_injective(&mut self, (path, index): Claim) -> bool {
        variances(self, path).get(index).is_some_and(|it| it.is_injective)
    }

    pub(super) fn holds(&mut self, (path, index): Claim) -> bool {
        proven_variances(self, path).get(index).is_some_and(|it| it.is_injective)
    }

    /// Whether the module is another file of the cycle whose claims are being taken on trust.
    fn trusts(&mut self, module: Path) -> bool {
        let PathKind::Root(Root::Unit(unit)) = self.store.path_kind(module) else { return false };
        let (own, program) = (self.file().source.unit, self.program);
        let Some(trusted) = &mut self.recursion.sources.trusted else { return false };
        let is_trusted =
            unit != own && program.has_interface(unit) && program.share_cycle(own, unit);
        if is_trusted && !trusted.contains(&unit) {
            trusted.push(unit);
        }
        is_trusted
    }

    pub(super) fn injective_claims(&self, types: Vec<(Path, DeclId)>) -> Vec<Claim> {
        let of_type = |(path, id)| {
            let decl = self.store.decl(id);
            let marked = (0..decl.params.len()).filter(|&index| decl.claim(index).is_injective);
            marked.map(move |index| (path, index))
        };
        types.into_iter().flat_map(of_type).collect()
    }

    /// Those of a module, at any depth and in the results of its functors.
    pub(super) fn claims_of(&mut self, module: Path) -> Vec<Claim> {
        let Parts { statics, opaque } = self.parts_of(module);
        let types = self.without_cases(statics);
        self.injective_claims(types)
            .into_iter()
            .chain(opaque.into_iter().map(|it| (it, 0)))
            .collect()
    }

    /// A functor's claims were checked on the assumption of those of its parameter.
    fn premises(&mut self, functor: Path, argument: Path) -> Vec<Claim> {
        // Those of a functor in the argument are about a new parameter, which must stay the same one.
        let (watch, fact) = (self.store.watch(), fact::Premises(functor, argument));
        self.store.recall_here(fact).unwrap_or_else(|| {
            let Assumptions { types, opaque } = self.assumptions(functor, argument);
            let mut claims = self.injective_claims(types);
            claims.extend(opaque.into_iter().map(|it| (it, 0)));
            self.store.remember_here(watch, fact, claims.clone());
            claims
        })
    }

    /// The basis of a claim of a type, or of a module.
    pub(crate) fn basis_of(&mut self, path: Path) -> InjectivityBasis {
        if module_type(self, path).is_none() {
            return self.basis_from(path, self.store.parent(path));
        }
        let mut originals = originals(self, path).into_iter();
        if let Some(original) = originals.find(|&it| canonical(self, it) != path) {
            return InjectivityBasis { definition: Some(original), ..<_>::default() };
        }
        let mut basis = self.basis_from(path, Some(path));
        // A module that is in sight keeps any claim that a signature could have made of it.
        if basis.is_self_made
            && basis.definition.is_none()
            && !matches!(shape(self, path), Shape::Abstract(_))
        {
            let Parts { statics, opaque } = self.parts_of(path);
            for (ty, id) in self.without_cases(statics) {
                let claims = (0..self.store.decl(id).params.len()).map(|index| (ty, index));
                basis.premises.extend(claims.filter(|&it| self.is_taken_as_injective(it)));
            }
            basis.premises.extend(opaque.into_iter().map(|it| (it, 0)));
            basis.is_self_made = false;
        }
        basis
    }

    /// Follows the path from the module `next` towards its root, until it meets a sealing or leaves
    /// the group.
    fn basis_from(&mut self, mut path: Path, mut next: Option<Path>) -> InjectivityBasis {
        if self.recursion.undecided.iter().any(|&it| self.store.mentions(path, it)) {
            return InjectivityBasis { is_self_made: true, ..<_>::default() };
        } else if self.recursion.groups.is_empty() {
            let mut parts = self.store.applications_within(path).into_iter().map(|it| it.1);
            let is_self_made = self.is_made_later(path) || parts.any(|it| self.is_made_later(it));
            return InjectivityBasis { is_self_made, ..<_>::default() };
        }
        let mut basis = InjectivityBasis::default();
        let mut passed = FxHashSet::default();
        while let Some(module) = next.filter(|&module| passed.insert(module)) {
            let name = self.without_arguments(module);
            next = self.store.parent(module);
            if let Some(&body) = self.recursion.sources.bodies.get(&name) {
                basis.definition = self.store.rebase(path, module, body);
                basis.is_self_made = true;
                for (functor, argument) in self.store.applications_on(module).collect::<Vec<_>>() {
                    basis.premises.extend(self.premises(functor, argument));
                }
                return basis;
            } else if let Some(&(functor, argument)) =
                self.recursion.sources.applications.get(&module)
            {
                basis.premises.extend(self.premises(functor, argument));
                next = Some(canonical(self, functor));
            } else if let Some(home) = self.include_behind(path, module) {
                path = self.store.rebase(path, module, home).unwrap_or(path);
                next = Some(home);
            } else if self.is_believed(module) || self.trusts(module) {
                return basis;
            } else if self.belongs_to_group(module) {
                break;
            } else if let PathKind::Apply(functor, argument) = self.store.path_kind(module) {
                basis.premises.extend(self.premises(functor, argument));
            } else if next.is_none() {
                return basis;
            }
        }
        InjectivityBasis { is_self_made: true, ..basis }
    }

    /// If `path` leaves `module` by a component that an include of the group brought, its home.
    pub(crate) fn include_behind(&mut self, path: Path, module: Path) -> Option<Path> {
        let mut steps = std::iter::successors(Some(path), |&it| self.store.parent(it));
        let step = steps.find(|&it| self.store.parent(it) == Some(module))?;
        let key = self.store.last_key(step)?;
        let via = locate(self, module, key).found()?.via?;
        let included = self.store.dot(module, Key::module(via));
        self.recursion.sources.includes.get(&included).copied()
    }

    fn belongs_to_group(&mut self, module: Path) -> bool {
        let (own, sources) = (self.file().source.unit, &self.recursion.sources);
        sources.members.contains(&module)
            || match self.store.path_kind(module) {
                PathKind::Root(Root::Local { .. }) => {
                    Some(module) > sources.first_root && !self.parameters.contains(&module)
                }
                PathKind::Root(Root::Unit(unit)) => self.program.share_cycle(own, unit),
                _ => false,
            }
    }

    fn without_arguments(&mut self, path: Path) -> Path {
        with_stack(|| match self.store.path_kind(path) {
            PathKind::Dot(module, key) if self.store.has_application(path) => {
                let module = self.without_arguments(module);
                self.store.dot(module, key)
            }
            PathKind::Apply(functor, _) => {
                let functor = self.without_arguments(functor);
                self.store.apply(functor, functor)
            }
            _ => path,
        })
    }
}
