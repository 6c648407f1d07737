//! What a declaration must satisfy, once the types that it mentions are known.

use rondo_bisim::Equality;
use rondo_diagnostics::Range;
use rondo_normalize::{Cx, datatype, decl, head, supertype};
use rondo_types::{Datatype, DeclId, Path, Type, TypeKind, Variance};

use crate::Infer;
use crate::claims::argument_positions;
use crate::errors::{DeclProblem, NotOcaml};
use crate::inclusion::{Difference, compare_datatypes};
use crate::not_ocaml::needs_64_bits;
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
        } else if decl.is_immediate && !decl.is_immediate64 && needs_64_bits(self.cx, id) {
            self.warn(range, NotOcaml::Immediate64);
        }
        if let Datatype::Variant(variants) = &decl.datatype
            && variants.constructors.len() - variants.constants as usize > BLOCK_TAGS
        {
            self.report(range, DeclProblem::TooManyConstructors(BLOCK_TAGS));
        }
        if !decl.params.is_empty() {
            self.check_variances(id, range);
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
                self.use_repeated(original);
                let mut equality = Equality::up_to_renaming();
                let theirs = self.cx.to_vec(self.cx.decl(original).params);
                if equality.all_hold(self.cx, &theirs, &params) {
                    let outcome = compare_datatypes(self.cx, original, id);
                    outcome.and_then(|()| self.check_repeated_layout(original, id, range)).err()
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
pub fn is_immediate(cx: &mut Cx<'_>, mut ty: Type) -> bool {
    for _ in 0..rondo_types::Limit::UNBOXED_WRAPPERS {
        let (_, body) = cx.split_poly(ty);
        ty = head(cx, body);
        let path = match cx.kind(ty) {
            TypeKind::Con(path, _) => path,
            TypeKind::Row(row) => {
                let row = cx.row(row);
                return row.is_closed && !row.is_object() && row.types().next().is_none();
            }
            TypeKind::Var(_)
            | TypeKind::Rigid(_)
            | TypeKind::Unsupported
            | TypeKind::Error(_)
            | TypeKind::Arrow(..)
            | TypeKind::Tuple(_)
            | TypeKind::Poly(_)
            | TypeKind::Universal(..)
            | TypeKind::Package(..) => return false,
        };
        let Some(id) = decl(cx, path) else { return false };
        let (params, arguments) = (cx.decl(id).params, cx.children(ty));
        let content = if cx.decl(id).is_unboxed { unboxed_content(cx, id) } else { None };
        let content =
            match content.map(|content| rondo_normalize::expand(cx, params, content, &arguments)) {
                Some(None) => return false,
                content => content.flatten(),
            };
        match content.or_else(|| supertype(cx, ty)) {
            Some(content) => ty = content,
            // What is left has no manifest to look at, unless it lies on a vacuous cycle.
            None if !cx.decl(id).is_datatype() => return cx.decl(id).is_immediate,
            None => return declares_immediate(cx, id),
        }
    }
    false
}
