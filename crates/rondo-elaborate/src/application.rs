//! Applying functors.

use rondo_diagnostics::{Range, with_stack};
use rondo_normalize::{OpenFunctor, Shape, canonical, shape};
use rondo_resolve::hir::{Ascription, ModuleExpr, ModuleExprId};
use rondo_types::{FunctorKind, Key, ModType, Path, Reported, Scoped};

use crate::FunctorEquality;
use crate::checker::Checker;
use crate::errors::Problem;
use crate::module_exprs::{Hidden, Role};
use crate::recursion::Safety;

/// The outcome of an application.
enum Applied {
    Path(Path),
    /// It has no path, because the functor is generative or something in it has no name.
    New(ModType),
}

impl Checker<'_> {
    /// Im's rule typ-app. We depart from it in that any module may be applied, to any other.
    pub(crate) fn application(
        &mut self,
        functor: ModuleExprId,
        argument: Option<ModuleExprId>,
        home: Path,
        range: Range,
    ) -> ModType {
        let mut hidden = Hidden::new();
        let ty = match self.apply_operands(functor, argument, (home, home), &mut hidden, range) {
            Ok(Applied::Path(path)) => self.type_as_declared(path),
            Ok(Applied::New(ty)) => ty,
            Err(reported) => self.store.error_module(reported),
        };
        self.with_hidden(home, hidden, ty)
    }

    /// A path for a module, and whether the program could have written it. Any other module becomes
    /// a hidden component of `owner` (Dreyer, Crary and Harper, "A Type System for Higher-Order
    /// Modules", §4).
    pub(crate) fn operand(
        &mut self,
        id: ModuleExprId,
        owner: Path,
        hidden: &mut Hidden,
    ) -> Result<(Path, bool), Reported> {
        if let Some(path) = self.path_of_module(id) {
            return Ok((path?, true));
        }
        let (name, range) = (self.store.names().hidden(), self.hir().module_exprs.range(id));
        let home = self.store.dot(owner, Key::module(name));
        let ty = match self.hir().module_exprs[id] {
            ModuleExpr::Apply { functor, argument } => match with_stack(|| {
                self.apply_operands(functor, argument, (owner, home), hidden, range)
            })? {
                Applied::Path(path) => return Ok((path, true)),
                Applied::New(ty) => self.settle(home, ty, range, true),
            },
            _ => self.module_expr(id, home, Role::Body),
        };
        hidden.push((name, ty));
        Ok((home, false))
    }

    /// The result will be at `home`, and what is hidden is kept under `owner`.
    fn apply_operands(
        &mut self,
        functor: ModuleExprId,
        argument: Option<ModuleExprId>,
        (owner, home): (Path, Path),
        hidden: &mut Hidden,
        range: Range,
    ) -> Result<Applied, Reported> {
        let hir = self.hir();
        let operands = (
            self.operand(functor, owner, hidden),
            argument.map(|it| (self.operand(it, owner, hidden), hir.module_exprs.range(it))),
        );
        // Static equivalence tells modules apart by their types, so it needs no names.
        let needs_no_names = self.options.functors == FunctorEquality::Static;
        let (path, is_named) = operands.0?;
        let is_named = is_named || needs_no_names;
        let functor = self.functor_at(path, hir.module_exprs.range(functor))?;
        let is_empty = |it| match &hir.module_exprs[it] {
            ModuleExpr::Structure(block) => block.items.is_empty(),
            _ => false,
        };
        let (argument, is_named_argument, argument_range) =
            match (functor.parameter_type(&mut self.store), operands.1) {
                (Some(expected), Some((operand, argument_range))) => {
                    let (actual, is_named) = operand?;
                    let is_named = is_named || needs_no_names;
                    let is_named =
                        self.require_argument(actual, expected, argument_range) && is_named;
                    self.require_guarded_argument(functor, actual, argument_range);
                    self.require_founded_argument(path, actual, argument_range);
                    self.oblige(Safety::Offered(expected), argument_range);

                    match argument.and_then(|it| self.path_under_signatures(it)) {
                        Some(path) if self.would_match(path, expected) => (
                            path,
                            self.require_argument(path, expected, argument_range),
                            argument_range,
                        ),
                        _ => (actual, is_named, argument_range),
                    }
                }
                (None, _) if argument.is_none_or(is_empty) => {
                    self.require_pure(home, "applying a generative functor", range);

                    return Ok(Applied::New(functor.result(&mut self.store, None)));
                }
                (expected, _) => {
                    let problem = Problem::WrongApplication { takes_unit: expected.is_none() };
                    return Err(self.refuse(range, problem));
                }
            };
        self.note_application(path, argument, home, range);
        if functor.kind() == FunctorKind::Applicative && is_named && is_named_argument {
            let application = self.store.apply(path, argument);
            // In a group, a path must also be shown not to assume itself.
            if self.context.group.is_none() {
                self.note_obliged(application);
            }
            return Ok(Applied::Path(application));
        }
        if let Some(applicative) =
            self.context.applicative.filter(|_| functor.kind() != FunctorKind::Applicative)
        {
            self.report(
                range,
                Problem::Impure { what: "applying a generative functor", functor: applicative },
            );
        }
        self.require_links(functor, argument, home, range.cover(argument_range));
        // A generative functor may unpack any type of the group, so its claims cannot be followed.
        if functor.kind() != FunctorKind::Generative {
            self.note_result(home, path, argument);
        }
        if functor.kind() != FunctorKind::Applicative {
            self.note_new_types(home);
        }
        Ok(Applied::New(functor.anonymous().result(&mut self.store, Some(argument))))
    }

    /// As in OCaml, `F ((A : S))` is `F(A)`, though `S` too must fit the parameter.
    fn path_under_signatures(&mut self, argument: ModuleExprId) -> Option<Path> {
        let unsealed = |&id: &ModuleExprId| match self.hir().module_exprs[id] {
            ModuleExpr::Ascribe { module, kind: Ascription::Weak, .. } => Some(module),
            _ => None,
        };
        let inner = std::iter::successors(unsealed(&argument), unsealed).last()?;
        self.context.group.is_none().then(|| self.path_of_module(inner)?.ok())?
    }

    fn functor_at(&mut self, path: Path, range: Range) -> Result<OpenFunctor, Reported> {
        match shape(self, path) {
            Shape::Functor(functor) => Ok(functor),
            Shape::Broken(reported) => Err(self.report_fault(range).unwrap_or(reported)),
            Shape::Structure | Shape::Abstract(_) => {
                Err(self.refuse(range, Problem::NotAFunctor(path)))
            }
        }
    }

    /// The path `F(A)`, as it is written in the name of a type.
    pub(crate) fn application_path(&mut self, functor: Path, argument: Path, range: Range) -> Path {
        let application = self.store.apply(functor, argument);
        if !self.obliged_applications.contains(&(application, self.store.substitutions())) {
            self.note_obliged(application);
            let lasting = self.lasting_equations(argument);
            self.with_older_equations(lasting, |this| {
                this.oblige(Safety::Applicable { functor, argument }, range)
            });
            self.require_founded_argument(functor, argument, range);
            if self.store.has_recursive_signatures() {
                self.oblige(Safety::Finite(application), range);
            }
        }
        application
    }

    /// Requires that an argument fits, and tells whether the application may have a path.
    fn require_argument(&mut self, actual: Path, expected: ModType, range: Range) -> bool {
        let (lasting, matches) =
            (self.lasting_equations(actual), Safety::Matches { actual, expected });
        if lasting == self.store.equations().len() || self.context.group.is_some() {
            self.with_older_equations(lasting, |this| this.oblige(matches, range));
            return true;
        }
        let needs_no_more =
            self.with_older_equations(lasting, |this| this.would_match(actual, expected));
        self.oblige(matches, range);
        needs_no_more
    }

    /// How many of the equations the path of an application may rest on. It can outlive those that
    /// are younger than its argument, and would mean something else once a wider functor takes the
    /// place of this one. Outside any functor only `module type of` allows that, and checks again.
    fn lasting_equations(&mut self, argument: Path) -> usize {
        let equations = self.store.equations().len();
        if equations == 0 {
            return 0;
        } else if !self.context.is_in_functor {
            self.store.note_local_application();
            return equations;
        }
        let argument = canonical(self, argument);
        let scope = self.store.scope(argument);
        self.store.equations().iter().take_while(|equation| equation.scope <= scope).count()
    }

    /// An application that is checked under a GADT equation may be wrong without it.
    fn note_obliged(&mut self, application: Path) {
        if self.store.equations().is_empty() {
            self.obliged_applications.insert((application, self.store.substitutions()));
        }
    }

    pub(crate) fn check_application_path(&mut self, functor: Path, argument: Path, range: Range) {
        let Ok(open) = self.functor_at(functor, range) else { return };
        match open
            .parameter_type(&mut self.store)
            .filter(|_| open.kind() == FunctorKind::Applicative)
        {
            Some(_) if self.context.group.is_some() && self.assumes_itself(functor, argument) => {
                self.report(range, Problem::CircularApplication(argument))
            }
            Some(expected) => self.check_match(argument, expected, range),
            None => self.report(range, Problem::GenerativeInPath(functor)),
        }
    }
}
