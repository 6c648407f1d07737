//! Keeps claims of injectivity in a recursive group from justifying one another.
//!
//! Matching takes a sibling's `!` on trust. With `'a A.t = 'a list B.t` and `'a B.t = 'a A.t`, both
//! claims would pass, and a GADT could then prove that `'a` is `'a list`. So each sealing's claims
//! are proved once more, as a least fixpoint over all the definitions that the group hides.

use rondo_diagnostics::{Range, with_stack};
use rondo_names::Namespace;
use rondo_normalize::{
    Shape, alias_of, canonical, decl, module_type, proven_variances, shape, variances,
};
use rondo_types::{Fault, FunctorKind, Grounds, Limit, Path, PathKind, Root, Strength};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Obligation;
use crate::checker::Checker;
use crate::errors::Problem;

/// A type, and the position of a parameter in which it is said to be injective.
type Claim = (Path, usize);

/// Where the abstract types of the group come from.
#[derive(Default)]
pub(super) struct Sources {
    /// A root that is older than all that the group has made.
    pub(super) first_root: Option<Path>,
    members: FxHashSet<Path>,
    /// The body of each sealing, by its outer name without functors' arguments.
    bodies: FxHashMap<Path, Path>,
    /// The functor and the argument of each application that has no path.
    applications: FxHashMap<Path, (Path, Option<Path>)>,
}

impl Checker<'_> {
    pub(crate) fn note_member(&mut self, home: Path) {
        self.recursion.sources.members.insert(home);
    }

    pub(crate) fn note_result(&mut self, home: Path, functor: Path, argument: Option<Path>) {
        if self.context.group.is_some() {
            self.recursion.sources.applications.insert(home, (functor, argument));
        }
    }

    pub(crate) fn require_founded_claims(&mut self, outer: Path, inner: Path, range: Range) {
        if self.context.group.is_some() {
            let name = self.without_arguments(outer);
            self.recursion.sources.bodies.insert(name, inner);
            self.oblige(Obligation::Founded(outer), range);
        }
    }

    pub(super) fn check_founded(&mut self, module: Path, range: Range) {
        let claims = self.injective_claims(module);
        self.prove(claims, range);
    }

    /// An application in a group assumes the claims of the functor's parameter.
    pub(crate) fn require_founded_argument(&mut self, functor: Path, argument: Path, range: Range) {
        if self.context.group.is_some() {
            self.oblige(Obligation::FoundedArgument { functor, argument }, range);
        }
    }

    pub(super) fn check_founded_argument(&mut self, functor: Path, argument: Path, range: Range) {
        let premises = self.premises(functor, argument);
        self.prove(premises, range);
    }

    fn prove(&mut self, claims: Vec<Claim>, range: Range) {
        for (path, index) in claims {
            let [assumed, proven] = [variances(self, path), proven_variances(self, path)]
                .map(|it| it.get(index).is_some_and(|it| it.is_injective));
            // Matching has reported a claim that fails even on trust.
            if assumed && !proven {
                return self.report(range, Problem::UnfoundedInjectivity(path));
            }
        }
    }

    /// The parameters that are marked `!` in the module, and in the results of its functors.
    fn injective_claims(&mut self, module: Path) -> Vec<Claim> {
        let (mut claims, mut pending) = (Vec::new(), vec![(module, 0)]);
        while let Some((module, order)) = pending.pop() {
            if let Shape::Functor(functor) = shape(self, module) {
                // The types of a generative functor have no names until it is applied.
                let is_applicative = functor.kind() == FunctorKind::Applicative;
                if order > Limit::FUNCTOR_ORDER {
                    self.fail(Fault::Limit(Limit::Matching));
                    break;
                } else if let Some(ty) = functor.parameter_type(self).filter(|_| is_applicative) {
                    let argument = self.anonymous_root();
                    self.define_module(argument, ty);
                    self.parameters.insert(argument);
                    pending.push((self.apply(module, argument), order + 1));
                }
                continue;
            }
            self.survey(module, false, &mut |this, owner, key| {
                if key.namespace == Namespace::Module {
                    let path = this.dot(owner, key);
                    let is_alias =
                        module_type(this, path).is_none_or(|ty| alias_of(this, ty).is_some());
                    let is_functor = !is_alias && matches!(shape(this, path), Shape::Functor(_));
                    pending.extend(is_functor.then_some((path, order)));
                } else if key.namespace == Namespace::Type {
                    let path = this.dot(owner, key);
                    if let Some(it) =
                        decl(this, path).map(|id| this.decl(id)).filter(|it| !it.is_datatype())
                    {
                        let marked =
                            (0..it.params.len()).filter(|&index| it.claim(index).is_injective);
                        claims.extend(marked.map(|index| (path, index)));
                    }
                }
                true
            });
        }
        claims
    }

    /// Follows the path towards its root, until it meets a sealing or leaves the group.
    pub(crate) fn grounds_of(&mut self, path: Path) -> Grounds {
        let (mut grounds, mut next) = (Grounds::default(), self.parent(path));
        let mut passed = FxHashSet::default();
        while let Some(module) = next.filter(|&module| passed.insert(module)) {
            let name = self.without_arguments(module);
            next = self.parent(module);
            if let Some(&body) = self.recursion.sources.bodies.get(&name) {
                grounds.definition = self.rebase(path, module, body);
                grounds.is_doubtful = true;
                self.add_outer_premises(module, &mut grounds);
                return grounds;
            } else if let Some(&(functor, argument)) =
                self.recursion.sources.applications.get(&module)
            {
                grounds
                    .premises
                    .extend(argument.into_iter().flat_map(|it| self.premises(functor, it)));
                next = Some(canonical(self, functor));
            } else if self.belongs_to_group(module) {
                break;
            } else if let PathKind::Apply(functor, argument) = self.path_kind(module) {
                grounds.premises.extend(self.premises(functor, argument));
            } else if next.is_none() {
                return grounds;
            }
        }
        Grounds { is_doubtful: true, ..grounds }
    }

    fn add_outer_premises(&mut self, module: Path, grounds: &mut Grounds) {
        let mut next = Some(module);
        while let Some(module) = next {
            if let PathKind::Apply(functor, argument) = self.path_kind(module) {
                grounds.premises.extend(self.premises(functor, argument));
            }
            next = self.parent(module);
        }
    }

    /// A functor's claims were checked on the assumption of those of its parameter.
    fn premises(&mut self, functor: Path, argument: Path) -> Vec<Claim> {
        let Shape::Functor(functor) = shape(self, functor) else { return Vec::new() };
        let Some(parameter) = functor.parameter_type(self) else { return Vec::new() };
        // Strengthened, so that an abstract module type means what the argument defines.
        let (outline, ty) =
            (self.anonymous_root(), self.strengthen(parameter, argument, Strength::Types));
        self.define_module(outline, ty);
        let claims = self.injective_claims(outline).into_iter();
        claims
            .map(|(it, index)| (self.rebase(it, outline, argument).unwrap_or(it), index))
            .collect()
    }

    fn belongs_to_group(&mut self, module: Path) -> bool {
        let (own, sources) = (self.file().source.unit, &self.recursion.sources);
        sources.members.contains(&module)
            || match self.path_kind(module) {
                PathKind::Root(Root::Local { .. }) => {
                    Some(module) > sources.first_root && !self.parameters.contains(&module)
                }
                // Interfaces are checked apart, so among them the order of names must do.
                PathKind::Root(Root::Unit(unit)) => {
                    let text = |unit| self.names.text(self.program.unit_name(unit));
                    self.program.share_cycle(own, unit) && text(unit) >= text(own)
                }
                _ => false,
            }
    }

    fn without_arguments(&mut self, path: Path) -> Path {
        with_stack(|| match self.path_kind(path) {
            PathKind::Dot(module, key) if self.has_application(path) => {
                let module = self.without_arguments(module);
                self.dot(module, key)
            }
            PathKind::Apply(functor, _) => {
                let functor = self.without_arguments(functor);
                self.apply(functor, functor)
            }
            _ => path,
        })
    }
}
