//! Matching arguments against constrained parameters.
//!
//! Both sides are taken to their head normal forms, so no variable is read off an argument that an
//! abbreviation drops. Nothing is assumed to fit, and nothing is unified.

use rondo_diagnostics::with_stack;
use rondo_normalize::{Cx, row_in};
use rondo_types::{Fault, GENERIC, Limit, Row, Type, TypeKind, cost};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::equal::is_opened;
use crate::{Relation, equal, matching_steps, pair_universals};

/// What each quantified part of `params` stands for, if `arguments` are an instance of them.
pub fn match_parameters(
    cx: &mut Cx<'_>,
    params: &[Type],
    arguments: &[Type],
) -> Option<Vec<(Type, Type)>> {
    let mut matcher = Matcher {
        heads: Relation::watched(),
        choices: FxHashMap::default(),
        quantified: FxHashSet::default(),
        postponed: Some(Vec::new()),
        unfolded: FxHashSet::default(),
    };
    let fits = params.len() == arguments.len()
        && params
            .iter()
            .zip(arguments)
            .all(|(&param, &argument)| matcher.fits(cx, param, argument));
    let mut postponed = matcher.postponed.take().into_iter().flatten();
    let fits =
        fits && postponed.all(|(pattern, argument)| matcher.parts_fit(cx, pattern, argument));
    fits.then(|| matcher.choices.into_iter().collect())
}

struct Matcher {
    /// Gives a recursive abbreviation the same nodes at each turn, so that matching it ends.
    heads: Relation,
    choices: FxHashMap<Type, Type>,
    /// The pairs with one head that wait, while they may, for the other parts to be chosen.
    postponed: Option<Vec<(Type, Type)>>,
    /// The pairs with a universal type that have been met.
    quantified: FxHashSet<(Type, Type)>,
    /// Each part of a parameter, with the head normal form of what it stands for.
    unfolded: FxHashSet<(Type, Type)>,
}

impl Matcher {
    fn fits(&mut self, cx: &mut Cx<'_>, pattern: Type, argument: Type) -> bool {
        let (pattern, argument) = (cx.repr(pattern), cx.repr(argument));
        if cx.is_poly(pattern) || cx.is_poly(argument) {
            return self.fits_under_quantifier(cx, pattern, argument);
        } else if is_opened(cx, pattern) && cx.level_of(pattern) == GENERIC {
            let given = self.heads.head(cx, argument).0;
            return pattern == given
                || pair_universals(cx, pattern, given).is_some_and(|bounds| {
                    with_stack(|| {
                        bounds.into_iter().all(|(part, given)| self.fits(cx, part, given))
                    })
                });
        }
        if let Some(verdict) = self.choose(cx, pattern, argument) {
            return verdict;
        }
        if let Some(postponed) = &mut self.postponed
            && let (TypeKind::Con(ours, _), TypeKind::Con(theirs, _)) =
                (cx.kind(pattern), cx.kind(argument))
            && ours == theirs
        {
            postponed.push((pattern, argument));
            return true;
        }
        self.parts_fit(cx, pattern, argument)
    }

    fn parts_fit(&mut self, cx: &mut Cx<'_>, pattern: Type, argument: Type) -> bool {
        if self.is_written_alike(cx, pattern, argument) {
            return true;
        }
        let head = self.heads.head(cx, pattern).0;
        if head != pattern
            && let Some(verdict) = self.choose(cx, head, argument)
        {
            return verdict;
        }
        let given = self.heads.head(cx, argument).0;
        self.unfolded.insert((pattern, given));
        with_stack(|| match cx.row_of(head).filter(|row| !row.is_exact()) {
            _ if cx.is_error(given) => {
                cx.children(head).into_iter().all(|part| self.fits(cx, part, given))
            }
            Some(bounds) => row_in(cx, given).is_some_and(|row| self.row_fits(cx, &bounds, &row)),
            None => matching_steps(cx, head, given).is_some_and(|pairs| {
                pairs.into_iter().all(|(part, given)| self.fits(cx, part, given))
            }),
        })
    }

    /// No variable of the pattern may come to stand for a part that holds a bound one.
    fn fits_under_quantifier(&mut self, cx: &mut Cx<'_>, pattern: Type, argument: Type) -> bool {
        if !self.quantified.insert((pattern, argument)) {
            return true;
        }
        let (first_node, (pattern, argument)) =
            (cx.type_count(), cx.open_together(pattern, argument));
        let postponed = self.postponed.take();
        let fits = with_stack(|| self.fits(cx, pattern, argument));
        self.postponed = postponed;
        fits && {
            let is_new = |ty: Type| ty.into_raw().into_u32() as usize >= first_node;
            let chosen = self.choices.iter().filter(|&(&part, _)| cx.is_variable(part));
            let chosen: Vec<Type> = chosen.map(|(_, &ty)| ty).collect();
            cx.variables(&chosen).into_iter().all(|it| !(is_new(it) && cx.is_rigid(it)))
        }
    }

    /// Whether the two apply one constructor to parts that stand for one another already. Nothing
    /// need be unfolded then, which for a constraint that mentions its own type would have no end.
    fn is_written_alike(&self, cx: &mut Cx<'_>, pattern: Type, argument: Type) -> bool {
        let (mut pending, mut seen) = (vec![(pattern, argument)], FxHashSet::default());
        while let Some((part, given)) = pending.pop() {
            cx.spend(cost::VISIT);
            let (part, given) = (cx.repr(part), cx.repr(given));
            let chosen = self.choices.get(&part).filter(|_| !seen.is_empty());
            match (chosen, cx.kind(part), cx.kind(given)) {
                (Some(&chosen), ..)
                    if cx.repr(chosen) == given || self.unfolded.contains(&(part, given)) => {}
                (None, TypeKind::Con(ours, _), TypeKind::Con(theirs, _)) if ours == theirs => {
                    if seen.insert((part, given)) {
                        pending.extend(cx.children(part).into_iter().zip(cx.children(given)));
                    }
                }
                _ => return false,
            }
        }
        true
    }

    /// Lets `pattern` stand for `argument`. Gives a verdict unless its parts are left to match.
    fn choose(&mut self, cx: &mut Cx<'_>, pattern: Type, argument: Type) -> Option<bool> {
        cx.spend(cost::NODE);
        if cx.level_of(pattern) != GENERIC {
            return Some(equal(cx, pattern, argument));
        } else if let Some(&chosen) = self.choices.get(&pattern) {
            return Some(equal(cx, chosen, argument));
        } else if self.choices.len() > Limit::UNFOLDING_DEPTH {
            cx.fail(Fault::Limit(Limit::Unfolding));
            return Some(false);
        }
        self.choices.insert(pattern, argument);
        matches!(cx.kind(pattern), TypeKind::Var(_)).then_some(true)
    }

    /// A tag that the argument may lack says nothing of its type, so that is not looked at.
    fn row_fits(&mut self, cx: &mut Cx<'_>, bounds: &Row, row: &Row) -> bool {
        let is_within = !bounds.is_closed
            || row.is_closed && row.fields.iter().all(|it| bounds.field(it.hash).is_some());
        is_within
            && bounds.sort == row.sort
            && bounds.fields.iter().all(|bound| {
                match row.field(bound.hash).filter(|it| it.is_present()) {
                    None => !bound.is_present(),
                    Some(field) => {
                        (field.tag, field.is_constant) == (bound.tag, bound.is_constant)
                            && field.arguments.iter().all(|&given| {
                                bound.arguments.iter().all(|&part| self.fits(cx, part, given))
                            })
                    }
                }
            })
    }
}
