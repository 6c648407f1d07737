//! Matching a functor against a functor's type.

use rondo_names::Name;
use rondo_normalize::OpenFunctor;
use rondo_types::{FunctorKind, Level, Path, Scoped};

use super::{Failure, Mode, Outcome};
use crate::checker::Checker;

impl Checker<'_> {
    /// An applicative functor may pass for a generative one. A `defines` clause must be kept.
    pub(super) fn have_matching_kinds(&mut self, ours: OpenFunctor, theirs: OpenFunctor) -> bool {
        match (ours.kind(), theirs.kind(), ours.parameter().zip(theirs.parameter())) {
            (.., None) => ours.parameter().is_none() && theirs.parameter().is_none(),
            (FunctorKind::Defines(ours), FunctorKind::Defines(theirs), Some((from, to))) => {
                self.store.rebase(ours, from, to) == Some(theirs)
            }
            (FunctorKind::Applicative, FunctorKind::Applicative, _) => true,
            (ours, theirs, _) => {
                theirs == FunctorKind::Generative && !matches!(ours, FunctorKind::Defines(_))
            }
        }
    }

    /// Im's rule sub-functor.
    pub(super) fn match_functor(
        &mut self,
        actual: Path,
        ours: OpenFunctor,
        theirs: OpenFunctor,
        mode: Mode,
    ) -> Outcome {
        let mut argument = None;
        let mut outcome = Ok(());
        if let (Some(given), Some(needed)) =
            (theirs.parameter_type(&mut self.store), ours.parameter_type(&mut self.store))
        {
            let name = theirs
                .parameter()
                .and_then(|root| self.root_name(root))
                .unwrap_or(Name::UNDERSCORE);
            let root = self.store.fresh_root(name, self.store.level());
            self.store.define_module(root, given);
            argument = Some(root);
            self.comparisons.parameters += 1;
            if !mode.is_in_place && !mode.is_converse {
                self.note_offer(needed);
            }
            let needs_proof = !self.trusts_declarations();
            outcome = self
                .matches(root, needed, Mode { needs_proof, is_body: false, ..mode })
                .map_err(|failure| Box::new(Failure { is_in_parameter: true, ..*failure }));
            self.comparisons.parameters -= 1;
        }
        outcome?;
        match self.weak_body(actual, ours, theirs).filter(|_| mode.is_body) {
            Some(level) => self.at_level(level + 1, |this| {
                this.match_result(actual, [ours, theirs], ours.parameter(), mode)
            }),
            None => self.match_result(actual, [ours, theirs], argument, mode),
        }
    }

    /// If the body of the functor that is written at `actual` has weak variables, a level that is
    /// as deep as any. The signature may solve them by types of the parameter, if the functor is
    /// applied to that itself. It can stand for every argument if it has the signature's type too.
    fn weak_body(&mut self, actual: Path, ours: OpenFunctor, theirs: OpenFunctor) -> Option<Level> {
        let level = *self.weak_functors.get(&actual).filter(|_| self.context.group.is_none())?;
        let (own, given) = (ours.parameter()?, theirs.parameter_type(&mut self.store)?);
        self.would_match(own, given).then(|| level.max(self.store.level()))
    }

    fn match_result(
        &mut self,
        actual: Path,
        [ours, theirs]: [OpenFunctor; 2],
        argument: Option<Path>,
        mode: Mode,
    ) -> Outcome {
        let result = match argument {
            Some(argument) if ours.kind() == FunctorKind::Applicative => {
                self.store.apply(actual, argument)
            }
            _ => {
                let ty = ours.result(&mut self.store, argument);
                let result = self.store.fresh_module(ty);
                self.note_made(result);
                result
            }
        };
        let expected = theirs.result(&mut self.store, argument);
        let is_generative =
            theirs.kind() == FunctorKind::Generative && !mode.is_in_place && !mode.is_converse;
        if is_generative {
            self.note_generated(result, expected);
        }
        self.matches(
            result,
            expected,
            Mode { needs_proof: mode.needs_proof || is_generative, ..mode },
        )
    }

    fn root_name(&self, root: Path) -> Option<Name> {
        match self.store.path_kind(root) {
            rondo_types::PathKind::Root(rondo_types::Root::Local { name, .. }) => Some(name),
            _ => None,
        }
    }
}
