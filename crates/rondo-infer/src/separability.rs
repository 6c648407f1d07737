//! Whether all the values of an unboxed type are floats, or none is, so that an array of them has
//! one layout.

use rondo_diagnostics::with_stack;
use rondo_normalize::{Cx, datatype, decl, head, occurrences, supertype};
use rondo_types::{Datatype, DeclId, Limit, Predefined, Type, TypeKind, Variance};

use crate::well_formed::unboxed_content;

/// An existential variable of the unboxed declaration that decides whether a value is a float.
pub(crate) fn deciding_existential(cx: &mut Cx<'_>, id: DeclId) -> Option<Type> {
    let (result, content) = (result_of(cx, id)?, unboxed_content(cx, id)?);
    let indices = cx.children(result);
    let visible = fixed_by(cx, &indices);
    let mut search = Search { fuel: Limit::UNBOXED_WRAPPERS, open: Vec::new() };

    let deciding = search.deciding(cx, content);
    deciding.into_iter().find(|it| !visible.contains(it))
}

/// The variables that are known once the indices are. Being mentioned there is not enough.
fn fixed_by(cx: &mut Cx<'_>, indices: &[Type]) -> Vec<Type> {
    let found =
        occurrences(cx, indices.iter().map(|&index| (index, Variance::INVARIANT)).collect());
    found
        .into_iter()
        .filter_map(|(node, it)| (it.is_injective && cx.is_variable(node)).then_some(node))
        .collect()
}

/// The type that the only constructor makes, if it is written in GADT syntax.
fn result_of(cx: &mut Cx<'_>, id: DeclId) -> Option<Type> {
    let Datatype::Variant(variants) = datatype(cx, id) else { return None };
    variants.constructors.first()?.result
}

struct Search {
    /// How many more wrappers are looked through. After that, every variable counts.
    fuel: usize,
    /// The wrappers being looked through. One that holds only itself has no values.
    open: Vec<DeclId>,
}

impl Search {
    /// The variables on which it depends whether a value of `ty` is a float.
    fn deciding(&mut self, cx: &mut Cx<'_>, ty: Type) -> Vec<Type> {
        let ty = head(cx, ty);
        let path = match cx.kind(ty) {
            TypeKind::Var(_) => return vec![ty],
            TypeKind::Con(path, _) if Predefined::of(path).is_none() => path,
            TypeKind::Rigid(_) | TypeKind::Unsupported => return vec![ty],
            TypeKind::Poly(_) => {
                let (_, body) = cx.split_poly(ty);
                return self.deciding(cx, body);
            }
            // No value has every type.
            TypeKind::Universal(..)
            | TypeKind::Con(..)
            | TypeKind::Arrow(..)
            | TypeKind::Tuple(_)
            | TypeKind::Row(_)
            | TypeKind::Package(..)
            | TypeKind::Error(_) => return Vec::new(),
        };
        let Some(id) = decl(cx, path).filter(|_| self.fuel > 0) else { return cx.variables(&[ty]) };
        self.fuel -= 1;
        let declared = cx.decl(id).clone();
        match declared.is_unboxed.then(|| unboxed_content(cx, id)).flatten() {
            Some(_) if self.open.contains(&id) => Vec::new(),
            Some(content) => with_stack(|| self.through_wrapper(cx, ty, id, content)),
            None if declared.is_datatype() || declared.is_immediate => Vec::new(),
            None => match supertype(cx, ty) {
                Some(manifest) => with_stack(|| self.deciding(cx, manifest)),
                None => cx.variables(&[ty]),
            },
        }
    }

    /// An argument that the wrapper takes apart counts with all its variables.
    fn through_wrapper(
        &mut self,
        cx: &mut Cx<'_>,
        ty: Type,
        id: DeclId,
        content: Type,
    ) -> Vec<Type> {
        let params = match result_of(cx, id) {
            Some(result) => cx.children(result),
            None => cx.to_vec(cx.decl(id).params),
        };
        self.open.push(id);
        let (mut inner, mut found) = (self.deciding(cx, content), Vec::new());
        self.open.pop();
        for (param, argument) in params.into_iter().zip(cx.children(ty)) {
            let (parts, count) = (fixed_by(cx, &[param]), inner.len());
            inner.retain(|variable| !parts.contains(variable));
            match cx.kind(param) {
                _ if inner.len() == count => {}
                TypeKind::Var(_) => found.extend(self.deciding(cx, argument)),
                _ => found.extend(cx.variables(&[argument])),
            }
        }
        // What no index fixes may still follow from them all.
        if !inner.is_empty() {
            found.extend(cx.variables(&[ty]));
        }
        found
    }
}
