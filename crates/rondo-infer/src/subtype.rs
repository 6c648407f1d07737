//! Coercions: `(e :> t)` and `(e : s :> t)`.

mod enlarge;

use rondo_bisim::{Relation, is_contractive, matching_steps};
use rondo_diagnostics::{Range, with_stack};
use rondo_normalize::{child_variances, private_row, supertype};
use rondo_resolve::hir::TypeId;
use rondo_types::{Fault, Limit, Premise, Row, Type, TypeKind, Variance};
use rustc_hash::FxHashMap;

use crate::Infer;
use crate::errors::ExprProblem;
use crate::unify::unify;

/// One proof of subtyping.
struct Subtyping {
    relation: Relation,
    /// Each pair that was met, with the count of guards at the time until it is proved.
    assumed: FxHashMap<(Type, Type), Option<usize>>,
    /// How many of the pairs under way have a head that cannot be the identity.
    guards: usize,
    /// The pairs that must be equal. They wait, so that their order decides nothing.
    equalities: Vec<(Type, Type)>,
}

/// A coercion that is checked once the class that it leads to is generalised.
#[derive(Clone, Copy)]
pub struct Coercion {
    source: Type,
    target: Type,
    pub range: Range,
}

/// The coercions of an item that wait.
pub(crate) struct Deferral {
    /// Outside a recursive group, as in OCaml, only that of an object to its own class does.
    is_in_group: bool,
    coercions: Vec<Coercion>,
}

impl Infer<'_> {
    /// Lets the coercions of this item wait, for a caller that will check them.
    pub fn deferring(mut self, is_in_group: bool) -> Self {
        self.deferral = Some(Deferral { is_in_group, coercions: Vec::new() });
        self
    }

    pub(crate) fn is_in_group(&self) -> bool {
        self.deferral.as_ref().is_some_and(|it| it.is_in_group)
    }

    pub(crate) fn take_coercions(&mut self) -> Vec<Coercion> {
        self.deferral.take().map(|it| it.coercions).unwrap_or_default()
    }

    /// It must hold whatever the variables are that have been quantified since it was written.
    pub fn check_coercion(&mut self, Coercion { source, target, range }: Coercion) {
        self.for_all_instances(&[source, target], |this, types| {
            if !this.is_subtype(types[0], types[1]) {
                this.report(range, ExprProblem::NotSubtype { source, target, is_simple: false });
            }
        });
    }

    /// Puts a coercion off, if it is about a class whose methods are not all known yet. Nothing is
    /// then inferred from it, so its source must be written, or known well enough.
    fn defer(&mut self, coercion: Coercion, is_written: bool) -> bool {
        let Coercion { source, target, .. } = coercion;
        let Some(is_in_group) = self.deferral.as_ref().map(|it| it.is_in_group) else {
            return false;
        };
        let waits = if is_in_group {
            let is_known = is_written
                || self.is_self_type(source)
                || self.cx.variables(&[source]).is_empty()
                || self.is_unfinished_class(source);
            is_known && self.holds_unfinished_class(&[source, target])
        } else {
            !is_written && self.is_self_type(source) && self.is_current_class(target)
        };
        self.deferral.iter_mut().for_each(|it| it.coercions.extend(waits.then_some(coercion)));
        waits
    }

    fn holds_unfinished_class(&mut self, types: &[Type]) -> bool {
        let mut parts = self.cx.reachable(types, |store, ty| !store.is_poly(ty)).into_iter();
        parts.any(|it| self.cx.path_of(it).is_some() && self.is_unfinished_class(it))
    }

    fn is_unfinished_class(&mut self, ty: Type) -> bool {
        let watch = self.cx.watch();
        let head = self.head(ty);
        self.cx.has_relied_on(Premise::Unfinished, watch)
            && self.cx.row_of(head).is_some_and(|row| row.is_object() && !row.is_closed)
    }

    /// The type of a coercion, whose operand `check` checks against a type.
    pub(crate) fn coercion(
        &mut self,
        from: Option<TypeId>,
        to: TypeId,
        range: Range,
        check: impl FnOnce(&mut Self, Type),
    ) -> Type {
        let source = match from {
            Some(from) => self.annotation(from),
            None => self.cx.var(),
        };
        let target = self.annotation(to);
        let holds = if from.is_some() {
            let holds = self.defer(Coercion { source, target, range }, true)
                || self.is_subtype(source, target);
            check(self, source);
            holds
        } else {
            check(self, source);
            if self.defer(Coercion { source, target, range }, false) {
                true
            } else if self.cx.variables(&[source, target]).is_empty() {
                self.is_subtype(source, target)
            } else {
                let general = self.enlarged(target);
                unify(self.cx, source, general).is_ok()
            }
        };
        if !holds {
            self.report(
                range,
                ExprProblem::NotSubtype { source, target, is_simple: from.is_none() },
            );
        }
        target
    }

    fn is_subtype(&mut self, source: Type, target: Type) -> bool {
        let (assumed, guards, equalities) = Default::default();
        let mut proof = Subtyping { relation: Relation::watched(), assumed, guards, equalities };
        self.subtype(source, target, &mut proof)
            && proof.equalities.into_iter().all(|(left, right)| unify(self.cx, left, right).is_ok())
    }

    fn subtype(&mut self, source: Type, target: Type, proof: &mut Subtyping) -> bool {
        let (sub, sup) =
            (proof.relation.head(self.cx, source).0, proof.relation.head(self.cx, target).0);
        let sub = self.without_privacy(sub, sup, proof);
        if sub == sup {
            return true;
        } else if let Some(&guards) = proof.assumed.get(&(sub, sup)) {
            // A pair that comes back through abstract types alone would assume the goal.
            return guards != Some(proof.guards);
        }
        proof.assumed.insert((sub, sup), Some(proof.guards));
        let guard =
            usize::from(is_contractive(self.cx, sub) || private_row(self.cx, sub).is_some());
        proof.guards += guard;
        let holds = self.subtype_of_heads(sub, sup, target, proof);
        proof.guards -= guard;
        proof.assumed.insert((sub, sup), None);
        holds
    }

    fn subtype_of_heads(
        &mut self,
        sub: Type,
        sup: Type,
        target: Type,
        proof: &mut Subtyping,
    ) -> bool {
        if proof.assumed.len() > Limit::UNFOLDING_DEPTH {
            self.cx.fail(Fault::Limit(Limit::Unfolding));
            return false;
        }
        let pairs = match (self.cx.kind(sub), self.cx.kind(sup)) {
            (TypeKind::Poly(_), _) | (_, TypeKind::Poly(_)) => {
                // A polymorphic method may serve at one of its instances.
                let (sub, sup) = if self.cx.is_poly(sup) {
                    self.cx.open_together(sub, sup)
                } else {
                    (self.cx.open(sub), sup)
                };
                Some(vec![(sub, sup, Variance::COVARIANT)])
            }
            (TypeKind::Var(_), _) | (_, TypeKind::Var(_)) => None,
            (TypeKind::Package(..), TypeKind::Package(..)) if self.cx.is_sub_package(sub, sup) => {
                return true;
            }
            (TypeKind::Package(..), _) => None,
            _ => self.related_parts(sub, sup),
        };
        let Some(pairs) = pairs else {
            proof.equalities.push((sub, target));
            return true;
        };
        with_stack(|| {
            pairs.into_iter().all(|(sub, sup, variance)| {
                match (variance.may_be_positive, variance.may_be_negative) {
                    (true, true) => {
                        proof.equalities.push((sub, sup));
                        true
                    }
                    (true, false) => self.subtype(sub, sup, proof),
                    (false, true) => self.subtype(sup, sub, proof),
                    (false, false) => true,
                }
            })
        })
    }

    /// Opens the private abbreviations at the head of `sub`, as far as `sup` needs. An equation can
    /// make them a cycle, which proves nothing.
    fn without_privacy(&mut self, original: Type, sup: Type, proof: &mut Subtyping) -> Type {
        let mut sub = original;
        for _ in 0..Limit::RESOLUTION_DEPTH {
            let is_settled = matches!(self.cx.kind(sup), TypeKind::Var(_) | TypeKind::Poly(_))
                || matching_steps(self.cx, sub, sup).is_some();
            if is_settled || private_row(self.cx, sub).is_some() {
                return sub;
            }
            let Some(manifest) = supertype(self.cx, sub) else { return sub };
            sub = proof.relation.head(self.cx, manifest).0;
        }
        original
    }

    /// How the parts of two heads must be related for one to be a subtype of the other. None if
    /// the heads can only be equal.
    fn related_parts(&mut self, sub: Type, sup: Type) -> Option<Vec<(Type, Type, Variance)>> {
        if self.cx.row_of(sub).is_none()
            && let Some(pairs) = matching_steps(self.cx, sub, sup)
        {
            // An error has no children, and relates to anything.
            let variances = child_variances(self.cx, sub);
            return Some(
                pairs.into_iter().zip(variances).map(|((sub, sup), it)| (sub, sup, it)).collect(),
            );
        }
        let ours = self.cx.row_of(sub).or_else(|| private_row(self.cx, sub))?;
        if ours.is_object() {
            return self.related_methods(sub, &ours, sup);
        }
        let theirs = self.cx.row_of(sup).or_else(|| private_row(self.cx, sup));
        let theirs = theirs.filter(|it| ours.is_closed && !it.is_object())?;
        let mut pairs = Vec::new();
        for field in &ours.fields {
            let other = theirs.field(field.hash).filter(|it| {
                it.tag == field.tag && it.is_present() && it.is_constant == field.is_constant
            })?;
            pairs.extend(
                field
                    .arguments
                    .iter()
                    .zip(&other.arguments)
                    .map(|(&sub, &sup)| (sub, sup, Variance::COVARIANT)),
            );
        }
        Some(pairs)
    }

    /// An object may forget methods, and give those that it keeps larger types.
    fn related_methods(
        &mut self,
        sub: Type,
        ours: &Row,
        sup: Type,
    ) -> Option<Vec<(Type, Type, Variance)>> {
        let theirs =
            self.cx.row_of(sup).filter(|it| it.is_object() && (it.is_closed || ours.is_closed))?;
        let methods =
            |row: &Row| row.fields.iter().map(|it| it.tag).zip(row.types()).collect::<Vec<_>>();
        let (mut pairs, mut missing) = (Vec::new(), Vec::new());
        for (name, ty) in methods(&theirs) {
            match self.cx.method_type(ours, name) {
                Some(own) => pairs.push((own, ty, Variance::COVARIANT)),
                None => missing.push((name, ty)),
            }
        }
        if !missing.is_empty() {
            pairs.push((sub, self.cx.object_type(missing, false), Variance::INVARIANT));
        }
        // As in OCaml, an open target takes the other methods as they are.
        if !theirs.is_closed {
            let mut all = methods(ours);
            all.retain(|&(name, _)| theirs.field(self.cx.names().tag_hash(name)).is_none());
            all.extend(methods(&theirs));
            pairs.push((sup, self.cx.object_type(all, true), Variance::INVARIANT));
        }
        Some(pairs)
    }
}
