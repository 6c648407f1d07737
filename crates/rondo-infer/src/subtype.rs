//! Coercions: `(e :> t)` and `(e : s :> t)`.

use rondo_bisim::{Relation, is_contractive, matching_steps};
use rondo_diagnostics::{Range, with_stack};
use rondo_normalize::{child_variances, private_row, supertype};
use rondo_resolve::hir::TypeId;
use rondo_types::{Fault, Limit, Presence, Row, Type, TypeKind, Types, Variance};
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

impl Infer<'_> {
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
            let holds = self.is_subtype(source, target);
            check(self, source);
            holds
        } else {
            check(self, source);
            if self.cx.variables(&[source, target]).is_empty() {
                self.is_subtype(source, target)
            } else {
                let general = self.enlarge(target, true, 4, &mut Vec::new()).unwrap_or(target);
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
            let is_settled = matches!(self.cx.kind(sup), TypeKind::Var(_))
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
        let is_variant = matches!(self.cx.kind(sub), TypeKind::Variant(_));
        if !is_variant && let Some(pairs) = matching_steps(self.cx, sub, sup) {
            // An error has no children, and relates to anything.
            let variances = child_variances(self.cx, sub);
            return Some(
                pairs.into_iter().zip(variances).map(|((sub, sup), it)| (sub, sup, it)).collect(),
            );
        }
        let ours = self.cx.row_of(sub).or_else(|| private_row(self.cx, sub))?;
        let theirs =
            self.cx.row_of(sup).or_else(|| private_row(self.cx, sup)).filter(|_| ours.is_closed)?;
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

    /// A type of which every instance is a subtype of `ty`, or if not `is_positive` a supertype.
    /// None if that is `ty` itself. As in OCaml, `fuel` allows two layers of named variants.
    fn enlarge(
        &mut self,
        ty: Type,
        is_positive: bool,
        mut fuel: u32,
        open: &mut Vec<Type>,
    ) -> Option<Type> {
        let mut ty = self.cx.repr(ty);
        let is_same = |this: &Self, ty, other| {
            other == ty
                || this.cx.path_of(ty).is_some()
                    && this.cx.path_of(ty) == this.cx.path_of(other)
                    && this.cx.children(ty) == this.cx.children(other)
        };
        if open.iter().any(|&other| is_same(self, ty, other))
            || open.len() > Limit::ENLARGED_VARIANTS
        {
            return None;
        }
        let (written, head) = (ty, self.head(ty));
        if head != ty && fuel > 0 {
            (ty, fuel) = (head, fuel - u32::from(fuel.is_multiple_of(2)));
        }
        let row = self.cx.row_of(ty);
        if let Some(row) = &row {
            if fuel == 0 || !row.is_exact() {
                return None;
            }
            fuel -= fuel % 2;
        }
        self.cx.spend(rondo_types::cost::NODE);
        open.push(written);
        let (old, variances) = (self.cx.children(ty), child_variances(self.cx, ty));
        let mut enlarge = |(&child, variance): (&Type, Variance)| match (
            variance.may_be_positive,
            variance.may_be_negative,
        ) {
            (true, true) => child,
            (false, false) => self.cx.var(),
            (is_covariant, _) => {
                self.enlarge(child, is_positive == is_covariant, fuel, open).unwrap_or(child)
            }
        };
        let children: Types = old.iter().zip(variances).map(&mut enlarge).collect();
        open.pop();
        let Some(row) = row else {
            return (children != old).then(|| self.cx.rebuild(ty, &children, 0));
        };
        let mut fields = row.with_types(&children).fields;
        if is_positive {
            fields.iter_mut().for_each(|field| field.presence = Presence::Possible);
        }
        Some(self.cx.variant(Row { fields, is_closed: is_positive, is_rigid: false }))
    }
}
