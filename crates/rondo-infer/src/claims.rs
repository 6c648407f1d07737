//! Whether a declaration has the variances that it claims, and whether its parameters determine it.

use rondo_diagnostics::Range;
use rondo_normalize::{Cx, datatype, fixes_index, occurrences, positions, undetermined, variances};
use rondo_resolve::hir::TypeParam;
use rondo_types::{Arguments, Constructor, Datatype, DeclId, Extension, Type, TypeKind, Variance};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Infer;
use crate::declarations::claims;
use crate::errors::DeclProblem;

type Occurrences = FxHashMap<Type, Variance>;

/// What a definition makes of its parameters.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Owner {
    /// It is injective, whatever it holds.
    Datatype,
    /// It equals what it holds, which must therefore follow from its arguments, phantoms and all.
    Abbreviation,
    /// As an abbreviation. But what it leaves open may hold any parameter, as an abstract type may.
    PrivateRow,
}

impl Infer<'_> {
    pub(crate) fn check_variances(&mut self, id: DeclId, range: Range) {
        let decl = self.cx.decl(id).clone();
        let params = self.cx.to_vec(decl.params);
        let claims: Vec<Variance> = (0..params.len()).map(|index| decl.claim(index)).collect();
        let is_abstract = decl.manifest.is_none() && !decl.is_datatype();
        if !is_abstract && (!decl.claimed.is_empty() || self.cx.is_constrained(decl.params)) {
            let roots = positions(self.cx, id);
            let is_row = decl.private_manifest().is_some_and(|row| {
                self.cx.row_of(row).is_some_and(|it| !it.is_exact())
                    && !self.cx.variables(&params).contains(&self.cx.repr(row))
            });
            let owner = match (decl.is_datatype(), is_row) {
                (true, _) => Owner::Datatype,
                (false, true) => Owner::PrivateRow,
                (false, false) => Owner::Abbreviation,
            };
            self.check_claims(&params, &claims, roots, owner, range);
        }
        if let Datatype::Variant(variants) = datatype(self.cx, id)
            && variants.is_generalized
        {
            for constructor in &variants.constructors {
                self.check_generalized(
                    constructor,
                    &claims,
                    constructor.span.map_or(range, |span| span.range),
                );
            }
        }
    }

    /// Checks one constructor of `type params t += …`.
    pub fn check_extension(&mut self, extension: &Extension, written: &[TypeParam], range: Range) {
        // The cases belong to the original type, whatever a signature on the way says of it.
        let params = self.cx.to_vec(extension.params);
        let extended = self.cx.con(extension.extended, &params);
        let original = self.known_datatype(extended).map_or(extension.extended, |(path, _)| path);
        let (declared, claimed) = (variances(self.cx, original), claims(written));
        if let Some(index) = declared
            .iter()
            .zip(claimed.iter())
            .position(|(declared, &claim)| !declared.satisfies(claim))
        {
            self.report(range, DeclProblem::Variance { index, claim: claimed[index] });
        }
        let declared: Vec<_> = declared.iter().map(|&it| it.with_injectivity(false)).collect();
        if extension.constructor.result.is_some() {
            self.check_generalized(&extension.constructor, &declared, range);
        } else if !declared.is_empty() {
            let roots = argument_positions(self.cx, &extension.constructor);
            self.check_claims(&params, &declared, roots, Owner::Datatype, range);
        }
    }

    fn check_generalized(&mut self, constructor: &Constructor, claims: &[Variance], range: Range) {
        let Some(result) = constructor.result else { return };
        for (index, &claim) in claims.iter().enumerate() {
            let is_invariant = claim.may_be_positive && claim.may_be_negative;
            if !is_invariant && fixes_index(self.cx, result, index) {
                return self.report(range, DeclProblem::Variance { index, claim });
            }
        }
        let (indices, roots) = (self.cx.children(result), argument_positions(self.cx, constructor));
        self.check_claims(&indices, claims, roots, Owner::Datatype, range);
    }

    /// Checks that `roots` use each parameter as it is claimed, and that the parameters determine
    /// every variable of theirs that `roots` use.
    fn check_claims(
        &mut self,
        params: &[Type],
        claims: &[Variance],
        roots: Vec<(Type, Variance)>,
        owner: Owner,
        range: Range,
    ) {
        let body = roots.iter().map(|&(ty, _)| ty).collect();
        let used = occurrences(self.cx, roots);
        for (index, (&param, &claim)) in params.iter().zip(claims).enumerate() {
            let param = self.cx.repr(param);
            let is_plain = matches!(self.cx.kind(param), TypeKind::Var(_));
            let signs = if is_plain { variance_in(&used, param) } else { Variance::default() };
            let is_injective = owner != Owner::Abbreviation || determines(self.cx, &used, param);
            if !signs.with_injectivity(is_injective).satisfies(claim) {
                return self.report(range, DeclProblem::Variance { index, claim });
            }
        }
        let promised =
            |claim: &Variance| Variance::certain(claim.may_be_positive, claim.may_be_negative);
        let given =
            occurrences(self.cx, params.iter().copied().zip(claims.iter().map(promised)).collect());
        let mut inner = self.cx.variables(params);
        inner.retain(|&it| {
            !matches!(self.cx.kind(it), TypeKind::Var(_))
                || params.iter().all(|&param| self.cx.repr(param) != it)
        });
        if let Some(variable) = (Deduction { used, given, owner }).undeducible(self.cx, body, inner)
        {
            self.report(range, DeclProblem::Undeducible(variable));
        }
    }
}

fn variance_in(occurrences: &Occurrences, node: Type) -> Variance {
    occurrences.get(&node).copied().unwrap_or_default()
}

/// Whether a body in which nodes are `used` so tells what `param` is.
fn determines(cx: &mut Cx<'_>, used: &Occurrences, param: Type) -> bool {
    let unknown = undetermined(cx, used, param);
    unknown.is_empty() || {
        let parts = occurrences(cx, vec![(param, Variance::INVARIANT)]);
        unknown.into_iter().all(|variable| !variance_in(&parts, variable).may_occur)
    }
}

/// How the parts of constrained parameters are `given` by the arguments, and `used` by the body.
struct Deduction {
    used: Occurrences,
    given: Occurrences,
    owner: Owner,
}

impl Deduction {
    /// One of the `inner` variables that the body needs more of than the arguments say. It may use
    /// any part of a parameter whole, even one whose own variables cannot be read off.
    fn undeducible(
        &self,
        cx: &mut Cx<'_>,
        mut body: Vec<Type>,
        mut inner: Vec<Type>,
    ) -> Option<Type> {
        inner.retain(|&variable| !self.is_covered(variable, variable));
        if inner.is_empty() {
            return None;
        }
        let mut parts: Vec<Type> = self.given.keys().copied().collect();
        parts.sort();
        let mut seen = FxHashSet::default();
        body.reverse();
        while let Some(ty) = body.pop() {
            let ty = cx.repr(ty);
            if inner.contains(&ty) {
                return Some(ty);
            }
            let is_a_part =
                |&part: &Type| self.is_covered(ty, part) && rondo_bisim::equal(cx, ty, part);
            if seen.insert(ty) && !self.is_covered(ty, ty) && !parts.iter().any(is_a_part) {
                body.extend(cx.children(ty).into_iter().rev());
            }
        }
        None
    }

    /// Whether the arguments say enough of `part` for the way in which the body uses `node`.
    fn is_covered(&self, node: Type, part: Type) -> bool {
        let (used, given) = (variance_in(&self.used, node), variance_in(&self.given, part));
        given.guarantees(used)
            && (given.is_injective || self.owner == Owner::Datatype || !used.may_occur)
    }
}

pub(crate) fn argument_positions(cx: &Cx<'_>, constructor: &Constructor) -> Vec<(Type, Variance)> {
    match &constructor.arguments {
        Arguments::Tuple(types) => {
            cx.list(*types).iter().map(|&ty| (ty, Variance::COVARIANT)).collect()
        }
        Arguments::Record(record) => {
            let variance =
                |is_mutable| if is_mutable { Variance::MUTABLE } else { Variance::COVARIANT };
            record.fields.iter().map(|field| (field.ty, variance(field.is_mutable))).collect()
        }
    }
}
