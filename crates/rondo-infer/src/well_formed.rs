//! What a declaration must satisfy, once the types that it mentions are known.

use rondo_bisim::Equality;
use rondo_diagnostics::Range;
use rondo_normalize::{Cx, datatype, decl, head, occurrences, positions, supertype, variances};
use rondo_resolve::hir::TypeParam;
use rondo_types::{
    Arguments, Constructor, Datatype, DeclId, Extension, Path, Type, TypeKind, Variance,
};

use crate::Infer;
use crate::declarations::claims;
use crate::errors::DeclProblem;
use crate::inclusion::{Difference, compare_datatypes};
use crate::separability::deciding_existential;

/// How many constructors with arguments a value's header can tell apart, as in OCaml.
const BLOCK_TAGS: usize = 246;

impl Infer<'_> {
    /// Checks the declaration `id` of the type at `path`, which is on no forbidden cycle.
    pub fn check_declaration(&mut self, id: DeclId, range: Range) {
        let decl = self.cx.decl(id).clone();
        self.check_reexport(id, range);
        if decl.is_unboxed && unboxed_content(self.cx, id).is_none() {
            self.report(range, DeclProblem::CannotUnbox);
        } else if decl.is_unboxed
            && let Some(variable) = deciding_existential(self.cx, id)
        {
            self.report(range, DeclProblem::NotSeparable(variable));
        }
        if decl.is_immediate
            && (decl.is_datatype() || decl.manifest.is_some())
            && !has_immediate_definition(self.cx, id)
        {
            self.report(range, DeclProblem::NotImmediate);
        }
        if let Datatype::Variant(variants) = &decl.datatype
            && variants.constructors.len() - variants.constants as usize > BLOCK_TAGS
        {
            self.report(range, DeclProblem::TooManyConstructors(BLOCK_TAGS));
        }
        if decl.params.is_empty() {
            return;
        }
        let params = self.cx.to_vec(decl.params);
        let claims: Vec<Variance> = (0..params.len()).map(|index| decl.claim(index)).collect();
        if !decl.claimed.is_empty() || self.cx.is_constrained(decl.params) {
            let roots = positions(self.cx, id);
            let is_abstract = roots.is_empty() && !decl.is_datatype();
            if !is_abstract {
                self.check_claims(&params, &claims, roots, decl.is_datatype(), range);
            }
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
        let declared: Vec<_> =
            declared.iter().map(|&it| Variance { is_injective: false, ..it }).collect();
        if extension.constructor.result.is_some() {
            self.check_generalized(&extension.constructor, &declared, range);
        } else if !declared.is_empty() {
            let roots = argument_positions(self.cx, &extension.constructor);
            self.check_claims(&params, &declared, roots, true, range);
        }
    }

    /// `type t = u = A | B` repeats the definition of `u`, which must not be `t` itself.
    pub fn check_reexport(&mut self, id: DeclId, range: Range) {
        let (params, Some(manifest)) =
            (self.cx.to_vec(self.cx.decl(id).params), self.cx.decl(id).manifest)
        else {
            return;
        };
        if !self.cx.decl(id).is_datatype() || self.intact(manifest).is_err() {
            return;
        }
        let original =
            self.cx.path_of(manifest).and_then(|path| original_definition(self.cx, path, id));
        let arguments = self.cx.children(manifest);
        let difference = match original {
            Some(original) if Equality::default().all_hold(self.cx, &params, &arguments) => {
                let mut equality = Equality::up_to_renaming();
                let theirs = self.cx.to_vec(self.cx.decl(original).params);
                if equality.all_hold(self.cx, &theirs, &params) {
                    compare_datatypes(self.cx, original, id).err()
                } else {
                    Some(Difference::Constraints)
                }
            }
            Some(_) => Some(Difference::Constraints),
            None => Some(Difference::Kind),
        };
        if let Some(difference) = difference {
            self.report(range, DeclProblem::Reexport { original: manifest, difference });
        }
    }

    /// Checks that `roots` use each parameter as it is claimed, and that the parameters determine
    /// every variable of theirs that `roots` use.
    fn check_claims(
        &mut self,
        params: &[Type],
        claims: &[Variance],
        roots: Vec<(Type, Variance)>,
        is_datatype: bool,
        range: Range,
    ) {
        let found = occurrences(self.cx, roots);
        let of_node = |ty| found.get(&ty).copied().unwrap_or_default();
        for (index, (&param, &claim)) in params.iter().zip(claims).enumerate() {
            let param = self.cx.repr(param);
            let is_plain = matches!(self.cx.kind(param), TypeKind::Var(_));
            let is_determined = of_node(param).is_injective || {
                let parts = occurrences(self.cx, vec![(param, Variance::INVARIANT)]).into_iter();
                let mut variables = parts.filter(|&(it, variance)| {
                    self.cx.is_variable(it) && variance != Variance::default()
                });
                variables.all(|(it, _)| of_node(it).is_injective)
            };
            let is_injective = is_datatype || is_determined;
            let actual = if is_plain {
                Variance { is_injective, ..of_node(param) }
            } else {
                Variance::new(false, false, is_injective)
            };
            if !actual.satisfies(claim) {
                return self.report(range, DeclProblem::Variance { index, claim });
            }
        }
        let allowed = params
            .iter()
            .zip(claims)
            .map(|(&param, &claim)| (param, Variance { is_injective: true, ..claim }));
        let allowed = occurrences(self.cx, allowed.collect());
        for variable in self.cx.variables(params) {
            let (used, allowed) =
                (of_node(variable), allowed.get(&variable).copied().unwrap_or_default());
            let is_parameter = params.iter().any(|&param| self.cx.repr(param) == variable);
            let is_used = used.may_be_positive || used.may_be_negative;
            if is_used
                && !is_parameter
                && !(allowed.is_injective
                    && Variance { is_injective: true, ..used }.satisfies(allowed))
            {
                return self.report(range, DeclProblem::Undeducible(variable));
            }
        }
    }

    fn check_generalized(&mut self, constructor: &Constructor, claims: &[Variance], range: Range) {
        let Some(result) = constructor.result else { return };
        let indices = self.cx.children(result);
        for (index, (&ty, &claim)) in indices.iter().zip(claims).enumerate() {
            let others: Vec<Type> = [&indices[..index], &indices[index + 1..]].concat();
            let ty = self.cx.repr(ty);
            let is_free = matches!(self.cx.kind(ty), TypeKind::Var(_))
                && !self.cx.variables(&others).contains(&ty);
            let is_invariant = claim.may_be_positive && claim.may_be_negative;
            if !is_free && !is_invariant {
                return self.report(range, DeclProblem::Variance { index, claim });
            }
        }
        let roots = argument_positions(self.cx, constructor);
        self.check_claims(&indices, claims, roots, true, range);
    }
}

/// The declaration that a re-export of the type at `path` must repeat. A sealed type is looked at
/// from inside where it can be, unless that leads back to the re-export `own`.
fn original_definition(cx: &mut Cx<'_>, path: Path, own: DeclId) -> Option<DeclId> {
    let path = rondo_normalize::canonical(cx, path);
    let outer = decl(cx, path)?;
    let inner = rondo_normalize::substitution_step(cx, path).and_then(|(inner, _)| decl(cx, inner));
    let is_other = |id: &DeclId| {
        cx.decl(*id).definition != cx.decl(own).definition
            || cx.decl(*id).manifest != cx.decl(own).manifest
    };
    let is_definition = |id: &DeclId| {
        cx.decl(*id).is_datatype()
            && (cx.decl(*id).manifest.is_none() || cx.decl(outer).is_datatype())
    };
    inner.filter(is_other).filter(is_definition).or(Some(outer).filter(is_other))
}

fn argument_positions(cx: &Cx<'_>, constructor: &Constructor) -> Vec<(Type, Variance)> {
    match &constructor.arguments {
        Arguments::Tuple(types) => {
            cx.list(*types).iter().map(|&ty| (ty, Variance::COVARIANT)).collect()
        }
        Arguments::Record(record) => {
            let variance =
                |is_mutable| if is_mutable { Variance::INVARIANT } else { Variance::COVARIANT };
            record.fields.iter().map(|field| (field.ty, variance(field.is_mutable))).collect()
        }
    }
}

/// The one thing that a value of the type holds, if it holds exactly one, immutably.
pub(crate) fn unboxed_content(cx: &mut Cx<'_>, id: DeclId) -> Option<Type> {
    let contents = match datatype(cx, id) {
        Datatype::Variant(variants) if variants.constructors.len() == 1 => {
            argument_positions(cx, &variants.constructors[0])
        }
        Datatype::Record(record) if record.fields.len() == 1 && !record.fields[0].is_mutable => {
            return Some(record.fields[0].ty);
        }
        _ => return None,
    };
    match contents[..] {
        [(ty, Variance::COVARIANT)] => Some(ty),
        _ => None,
    }
}

fn has_immediate_definition(cx: &mut Cx<'_>, id: DeclId) -> bool {
    let decl = cx.decl(id).clone();
    match &decl.datatype {
        _ if decl.is_unboxed => unboxed_content(cx, id).is_some_and(|ty| is_immediate(cx, ty)),
        Datatype::Variant(variants) => variants.constants as usize == variants.constructors.len(),
        Datatype::None => decl.manifest.is_some_and(|ty| is_immediate(cx, ty)),
        Datatype::Record(_) | Datatype::Extensible => false,
    }
}

pub(crate) fn declares_immediate(cx: &mut Cx<'_>, id: DeclId) -> bool {
    cx.decl(id).is_immediate || has_immediate_definition(cx, id)
}

/// Whether no value of the type is a pointer.
pub(crate) fn is_immediate(cx: &mut Cx<'_>, mut ty: Type) -> bool {
    for _ in 0..rondo_types::Limit::UNBOXED_WRAPPERS {
        ty = head(cx, ty);
        let path = match cx.kind(ty) {
            TypeKind::Con(path, _) => path,
            TypeKind::Variant(row) => {
                return cx.row(row).is_closed && cx.row(row).types().next().is_none();
            }
            TypeKind::Var(_)
            | TypeKind::Rigid(_)
            | TypeKind::Unsupported
            | TypeKind::Error(_)
            | TypeKind::Arrow(..)
            | TypeKind::Tuple(_)
            | TypeKind::Package(..) => return false,
        };
        let Some(id) = decl(cx, path) else { return false };
        let (params, arguments) = (cx.decl(id).params, cx.children(ty));
        let content = if cx.decl(id).is_unboxed { unboxed_content(cx, id) } else { None };
        let content =
            content.map(|content| rondo_normalize::expand(cx, params, content, &arguments));
        match content.or_else(|| supertype(cx, ty)) {
            Some(content) => ty = content,
            // What is left has no manifest to look at, unless it lies on a vacuous cycle.
            None if !cx.decl(id).is_datatype() => return cx.decl(id).is_immediate,
            None => return declares_immediate(cx, id),
        }
    }
    false
}
