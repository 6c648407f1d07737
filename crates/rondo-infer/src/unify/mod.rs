//! Unification, up to weak bisimilarity.
//!
//! Only variables are ever changed. Two structures that are found equal are not merged, since their
//! equality may rest on a substitution or an equation that holds at this place alone.

mod ambivalence;
mod bind;
mod compatible;
mod equations;
mod merge;
mod rows;

use self::compatible::unlabelled_steps;
use rondo_bisim::{Pairs, Progress, Relation, is_contractive, matching_steps, pair_universals};
use rondo_diagnostics::with_stack;
use rondo_names::Name;
use rondo_normalize::{Cx, decl, variances};
use rondo_types::{Level, Limit, Path, Store, Type, TypeKind, Types, fact};

pub(crate) use self::ambivalence::as_declared;
pub(crate) use self::bind::lower;
pub(crate) use self::equations::{existential, unknown_row};

/// The innermost parts of two types that could not be made equal.
#[derive(Clone, Copy, Debug)]
pub struct Mismatch {
    pub(crate) left: Type,
    pub(crate) right: Type,
    pub(crate) reason: Reason,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Reason {
    Different,
    /// `left` is a variable that occurs in `right`.
    Occurs,
    /// The local type or quantified variable would be used outside its scope.
    Escapes(Type),
    /// The type is one of two that an equation makes equal, and would outlive that equation.
    Ambiguous(Type),
    /// One side has the tag, and the other does not allow it.
    Tag(Name),
    TagArguments(Name),
    /// One side has the method, and the other cannot.
    Method(Name),
    /// The two sides have different tags of one hash, which both may yet lack.
    SameHash(Name, Name),
}

pub(crate) type Outcome = Result<(), Mismatch>;

/// How the pattern of a GADT constructor is unified with the type of what it matches.
#[derive(Clone, Copy)]
pub(crate) struct Refinement {
    /// The level of the match case.
    pub(crate) scope: Level,
    /// The number of type nodes when the pattern began.
    pub(crate) first_node: usize,

    /// Whether the question is only if such a value can exist.
    pub(crate) is_hypothetical: bool,
}

#[inline]
pub fn unify(cx: &mut Cx<'_>, left: Type, right: Type) -> Outcome {
    if left == right { Ok(()) } else { unify_distinct(cx, left, right) }
}

fn unify_distinct(cx: &mut Cx<'_>, left: Type, right: Type) -> Outcome {
    let (watch, mut unifier) = (cx.watch(), Unifier::new(cx, None));
    unifier.unify(left, right)?;
    // Only now is it known that the pairs assumed on the way do hold.
    let Unifier { cx, named_pairs, .. } = unifier;
    named_pairs.into_iter().for_each(|pair| cx.remember_here(watch, pair, ()));
    Ok(())
}

/// Unifies, and where a local abstract type is in the way, adds an equation for it.
pub(crate) fn refine(cx: &mut Cx<'_>, left: Type, right: Type, refinement: Refinement) -> Outcome {
    let mut unifier = Unifier::new(cx, Some(refinement));
    unifier.unify(left, right)?;
    unifier.settle_undecided(refinement)
}

struct Unifier<'a, 'cx> {
    cx: &'a mut Cx<'cx>,
    relation: Relation,
    refinement: Option<Refinement>,
    /// The pairs of names that it took long to compare.
    named_pairs: Vec<fact::Equal>,
    /// In a refinement, the pairs that may differ although the types around them are equal.
    undecided: Pairs,
    /// The types that have been expanded by unifying their arguments.
    expansions: Vec<(Type, Type)>,
}

fn different(left: Type, right: Type) -> Mismatch {
    Mismatch { left, right, reason: Reason::Different }
}

impl<'a, 'cx> Unifier<'a, 'cx> {
    fn new(cx: &'a mut Cx<'cx>, refinement: Option<Refinement>) -> Self {
        Unifier {
            cx,
            relation: Relation::default(),
            refinement,
            named_pairs: Vec::new(),
            undecided: Pairs::new(),
            expansions: Vec::new(),
        }
    }

    fn unify(&mut self, left: Type, right: Type) -> Outcome {
        let store: &mut Store = self.cx;
        let (left, right) = (store.compress(left), store.compress(right));
        if left == right {
            return Ok(());
        }
        match (store.kind(left), store.kind(right)) {
            // No variable may stand for a universal type.
            (TypeKind::Poly(_), _) | (_, TypeKind::Poly(_)) => {
                let bodies = self.cx.open_together(left, right);
                self.unify_parts(left, right, &[bodies], true)
            }
            (TypeKind::Var(_), TypeKind::Var(_)) => {
                self.merge_variables(left, right);
                Ok(())
            }
            (TypeKind::Var(_), _) => self.bind(left, right),
            (_, TypeKind::Var(_)) => self.bind(right, left),
            (TypeKind::Con(first, _), TypeKind::Con(second, _)) if first == second => {
                self.share_ambivalence(left, right, None)?;
                self.same_constructor(first, left, right)
                    .unwrap_or_else(|| self.unify_heads(left, right))
            }
            (TypeKind::Con(first, ours), TypeKind::Con(second, theirs))
                if ours.is_empty() && theirs.is_empty() && self.cx.equations().is_empty() =>
            {
                let pair = fact::Equal(first, second);
                if self.cx.recall_here(pair).is_none() {
                    self.unify_heads(left, right)?;
                    self.named_pairs.extend(self.relation.is_long().then_some(pair));
                }
                Ok(())
            }
            _ => self.unify_heads(left, right),
        }
    }

    /// Two uses of one type constructor need no unfolding if it is injective.
    fn same_constructor(&mut self, path: Path, left: Type, right: Type) -> Option<Outcome> {
        let pairs: Pairs =
            self.cx.children(left).into_iter().zip(self.cx.children(right)).collect();
        if pairs.iter().all(|&(left, right)| self.cx.repr(left) == self.cx.repr(right)) {
            return Some(Ok(()));
        }
        if is_contractive(self.cx, left) {
            return Some(self.unify_parts(left, right, &pairs, true));
        }
        let variances = variances(self.cx, path);
        let is_injective =
            variances.len() == pairs.len() && variances.iter().all(|it| it.is_injective);
        // A cyclic type may come back to this pair with nothing gained, and is then unfolded.
        if !is_injective || self.relation.is_open(left, right) {
            return None;
        }
        Some(self.unify_parts(left, right, &pairs, false))
    }

    fn unify_heads(&mut self, written_left: Type, written_right: Type) -> Outcome {
        let (left, first) = self.relation.head(self.cx, written_left);
        let (right, second) = self.relation.head(self.cx, written_right);
        // Finding a head may infer a class, which may solve what the other head was.
        if self.cx.repr(left) != left {
            return with_stack(|| self.unify(written_left, written_right));
        }
        let equation = first.into_iter().chain(second).max_by_key(|equation| equation.scope);
        if first.map(|it| it.path) != second.map(|it| it.path) || equation.is_none() {
            self.share_ambivalence(written_left, written_right, equation)?;
        }
        if left == right {
            return Ok(());
        }
        match (self.cx.kind(left), self.cx.kind(right)) {
            (TypeKind::Error(_), _) | (_, TypeKind::Error(_)) => return Ok(()),
            (TypeKind::Var(_), _) => return self.unify(left, written_right),
            (_, TypeKind::Var(_)) => return self.unify(written_left, right),
            _ => {}
        }
        if let Some(bounds) = pair_universals(self.cx, left, right) {
            return self.unify_parts(left, right, &bounds, true);
        } else if let Some(outcome) = self.unify_rows([written_left, written_right], [left, right])
        {
            return outcome;
        }
        let steps = matching_steps(self.cx, left, right)
            .or_else(|| self.refinement.and_then(|_| unlabelled_steps(self.cx, left, right)));
        let Some(pairs) = steps else {
            if let Some(expansion) = self.expand_by_unifying(left)? {
                return with_stack(|| self.unify(expansion, right));
            } else if let Some(expansion) = self.expand_by_unifying(right)? {
                return with_stack(|| self.unify(left, expansion));
            }
            return self.reconcile(left, right).map_err(|mismatch| match mismatch.reason {
                Reason::Different => different(written_left, written_right),
                _ => mismatch,
            });
        };
        self.cx.confirm_guess(left, right);
        let is_contractive = is_contractive(self.cx, left);
        match (self.refinement, self.cx.kind(left)) {
            (Some(_), TypeKind::Con(..) | TypeKind::Row(_))
                if !is_contractive || self.cx.is_variable(left) =>
            {
                self.refine_parts([left, right], &pairs, is_contractive)
            }
            _ => self.unify_parts(left, right, &pairs, is_contractive),
        }
    }

    /// The arguments of a cyclic type may meet its constraints only once this very unification is
    /// done. So they are unified with its parameters as a part of it.
    fn expand_by_unifying(&mut self, ty: Type) -> Result<Option<Type>, Mismatch> {
        let Some((params, manifest)) = self.constrained_row(ty) else { return Ok(None) };
        if let Some(&(_, known)) = self.expansions.iter().find(|it| it.0 == ty) {
            return Ok(Some(known));
        } else if self.expansions.len() > Limit::CONSTRAINT_DEPTH {
            return Ok(None);
        }
        let arguments = self.cx.children(ty);
        let mut instance = self.cx.instance();
        let (params, expansion) = (instance.of_all(&params), instance.of(manifest));
        self.expansions.push((ty, expansion));
        let mut pairs = params.into_iter().zip(arguments);
        with_stack(|| pairs.try_for_each(|(param, argument)| self.unify(param, argument)))?;
        Ok(Some(expansion))
    }

    /// The parameters and the manifest of an abbreviation for a row, if it has constraints.
    fn constrained_row(&mut self, ty: Type) -> Option<(Types, Type)> {
        let id = self.cx.path_of(ty).and_then(|path| decl(self.cx, path))?;
        let (params, manifest) = (self.cx.decl(id).params, self.cx.decl(id).equation()?);
        self.cx.row_of(manifest)?;
        let is_constrained = self.refinement.is_none() && self.cx.is_constrained(params);
        is_constrained.then(|| (self.cx.to_vec(params), manifest))
    }

    fn unify_parts(
        &mut self,
        left: Type,
        right: Type,
        pairs: &[(Type, Type)],
        is_contractive: bool,
    ) -> Outcome {
        match self.relation.enter(self.cx, left, right, is_contractive) {
            Progress::Related => Ok(()),
            // Types that cannot be shown equal may be so all the same.
            Progress::Stuck if self.refinement.is_some() => {
                self.undecided.extend_from_slice(pairs);
                Ok(())
            }
            Progress::Stuck => Err(different(left, right)),
            Progress::Entered => {
                with_stack(|| pairs.iter().try_for_each(|&(left, right)| self.unify(left, right)))?;
                self.relation.leave(left, right, is_contractive);
                Ok(())
            }
        }
    }
}
