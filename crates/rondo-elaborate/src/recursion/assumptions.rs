//! What a functor assumes of its argument, and the paths `F(A)` that would assume it of themselves.
//!
//! In `module rec A : sig type 'a t = 'a F(A).t end`, `A.t` is covariant if `F(A).t` is, which holds
//! only if `A` fits `F`. Where `F` is the identity, any type at all would match that signature.

use rondo_diagnostics::{Range, with_stack};
use rondo_names::Namespace;
use rondo_normalize::{Shape, alias_of, decl, head_by_manifests, module_type, shape, supertype};
use rondo_types::{DeclId, Fault, FunctorKind, Limit, Path, Predefined, Strength};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::checker::Checker;
use crate::errors::Problem;
use crate::survey::Reach;

/// A functor and its argument.
type Application = (Path, Path);

/// What a functor's parameter says of an argument.
#[derive(Default)]
pub(super) struct Assumptions {
    /// The types of which it claims a variance, a supertype or immediacy, each with its declaration.
    pub(super) types: Vec<(Path, DeclId)>,
    /// The modules of abstract module types, which may hide such claims.
    pub(super) opaque: Vec<Path>,
}

/// What a module has at any depth, and in the results of its functors.
#[derive(Default)]
pub(super) struct Parts {
    /// Types and module types.
    pub(super) statics: Vec<Path>,
    /// Modules of abstract module types.
    pub(super) opaque: Vec<Path>,
}

impl Checker<'_> {
    /// Whether the argument meets the functor's claims only by way of a cycle of applications.
    pub(crate) fn assumes_itself(&mut self, functor: Path, argument: Path) -> bool {
        self.leads_back((functor, argument), &mut FxHashMap::default())
    }

    /// Checks the definition of a type that a constraint or `module type of` has put in a signature.
    pub(super) fn forbid_circular_applications(&mut self, path: Path, range: Range) {
        let Some(manifest) = decl(self, path).and_then(|id| self.store.decl(id).manifest) else {
            return;
        };
        let applications = self.store.applications_in(&[manifest]);
        self.require_no_circle(applications, range);
    }

    /// `module type of` makes a signature of applications that had a definition, an equation or a
    /// substitution to stand on. In a signature, the functor and the argument may both be replaced.
    pub(super) fn check_mentioned_applications(&mut self, module: Path, range: Range) {
        let (mut checked, errors) = (FxHashSet::default(), self.store.error_count());
        self.survey_mentions(module, &mut |this, mention| {
            for (functor, argument) in this.applications_in(&mention) {
                let application = this.store.apply(functor, argument);
                if this.store.mentions(application, module)
                    && checked.insert(application)
                    && this.require_no_circle(vec![(functor, argument)], range)
                {
                    this.check_application_path(functor, argument, range);
                }
            }
            this.store.error_count() == errors
        });
    }

    fn require_no_circle(&mut self, applications: Vec<Application>, range: Range) -> bool {
        let circular = applications
            .into_iter()
            .find(|&(functor, argument)| self.assumes_itself(functor, argument));
        if let Some((_, argument)) = circular {
            let reported = self.refuse(range, Problem::CircularApplication(argument));
            self.note_endless(reported);
        }
        circular.is_none()
    }

    /// `met` tells of each application whether it is still being followed.
    fn leads_back(
        &mut self,
        application: Application,
        met: &mut FxHashMap<Application, bool>,
    ) -> bool {
        if let Some(&is_open) = met.get(&application) {
            return is_open;
        }
        met.insert(application, true);
        let mut next = self.supporting_applications(application);
        next.extend(self.unfolded_applications(application));
        let leads_back = with_stack(|| next.into_iter().any(|it| self.leads_back(it, met)));
        met.insert(application, false);
        leads_back
    }

    /// The applications that the argument's types are made of, above any real constructor.
    fn supporting_applications(&mut self, (functor, argument): Application) -> Vec<Application> {
        let (mut pending, mut seen, mut found) = (Vec::new(), FxHashSet::default(), Vec::new());
        for (path, id) in self.assumptions(functor, argument).types {
            let params = self.store.to_vec(self.store.decl(id).params);
            pending.push(self.store.con(path, &params));
        }
        while let Some(ty) = pending.pop() {
            let head = head_by_manifests(self, ty);
            let declared = self.store.path_of(head).and_then(|path| decl(self, path));
            let is_open = declared.is_some_and(|id| !self.store.decl(id).has_cases());
            if seen.insert(head)
                && is_open
                && self.store.path_of(head).and_then(Predefined::of).is_none()
            {
                if let Some(path) = self.store.path_of(head) {
                    found.extend(self.applications_behind(path));
                }
                pending.extend(self.store.children(head).into_iter().chain(supertype(self, head)));
            }
        }
        found
    }

    pub(super) fn assumptions(&mut self, functor: Path, argument: Path) -> Assumptions {
        let mut assumed = Assumptions::default();
        let Shape::Functor(functor) = shape(self, functor) else { return assumed };
        let Some(parameter) = functor.parameter_type(&mut self.store) else { return assumed };
        // Strengthening forgets `private`, but shows what an abstract module type stands for.
        for ty in [parameter, self.store.strengthen(parameter, argument, Strength::Types)] {
            let outline = self.store.fresh_module(ty);
            let Parts { statics, opaque } = self.parts_of(outline);
            let mut types = self.without_cases(statics);
            types.retain(|&(_, id)| self.store.decl(id).has_claims());
            let mut in_argument = |path| self.store.rebase(path, outline, argument).unwrap_or(path);
            assumed.types.extend(types.into_iter().map(|(path, id)| (in_argument(path), id)));
            // Only those count that are still abstract in the second round.
            assumed.opaque = opaque.into_iter().map(in_argument).collect();
        }
        assumed
    }

    /// The types among `statics` that list no cases.
    pub(super) fn without_cases(&mut self, statics: Vec<Path>) -> Vec<(Path, DeclId)> {
        let declared =
            |path| Some((path, decl(self, path).filter(|&id| !self.store.decl(id).has_cases())?));
        statics.into_iter().filter_map(declared).collect()
    }

    pub(super) fn parts_of(&mut self, module: Path) -> Parts {
        let (mut parts, mut pending) = (Parts::default(), vec![(module, 0)]);
        while let Some((module, order)) = pending.pop() {
            if order > Limit::FUNCTOR_ORDER {
                self.store.fail(Fault::Limit(Limit::Matching));
                break;
            } else if let Some(result) = self.generic_application(module) {
                pending.push((result, order + 1));
                continue;
            } else if matches!(shape(self, module), Shape::Abstract(_)) {
                parts.opaque.extend(module_type(self, module).map(|_| module));
                continue;
            }
            self.survey(module, Reach::Structures, &mut |this, owner, key| {
                if key.namespace == Namespace::Module {
                    let path = this.store.dot(owner, key);
                    let is_own =
                        module_type(this, path).is_some_and(|ty| alias_of(this, ty).is_none());
                    let is_leaf = is_own
                        && matches!(shape(this, path), Shape::Functor(_) | Shape::Abstract(_));
                    pending.extend(is_leaf.then_some((path, order)));
                } else if key.is_static() {
                    parts.statics.push(this.store.dot(owner, key));
                }
                true
            });
        }
        parts
    }

    /// An applicative functor, applied to a new parameter. A generative one's types have no names.
    fn generic_application(&mut self, module: Path) -> Option<Path> {
        let Shape::Functor(functor) = shape(self, module) else { return None };
        let argument = self
            .generic_argument(functor)
            .filter(|_| functor.kind() == FunctorKind::Applicative)?;
        self.parameters.insert(argument);
        Some(self.store.apply(module, argument))
    }
}
