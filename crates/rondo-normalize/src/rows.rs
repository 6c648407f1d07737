//! The rows of variants, of object types and of private row types.

use std::sync::Arc;

use rondo_types::{Row, Type, TypeKind};

use crate::{Cx, decl, head, supertype};

/// The row of a private row type in head normal form, which nothing can change.
pub fn private_row(cx: &mut Cx<'_>, ty: Type) -> Option<Arc<Row>> {
    let TypeKind::Con(path, _) = cx.kind(ty) else { return None };
    let id = decl(cx, path)?;
    let (params, manifest) = (cx.to_vec(cx.decl(id).params), cx.decl(id).private_manifest()?);
    let manifest = cx.repr(manifest);
    if !cx.is_variable(manifest) || cx.variables(&params).contains(&manifest) {
        return None;
    }
    let instance = supertype(cx, ty)?;
    let row = cx.row_of(instance)?;
    // Where the row mentions itself, it means the private type.
    if cx.repr(instance) != manifest {
        cx.link(instance, ty);
    }
    Some(Arc::new(Row { is_rigid: true, ..Row::clone(&row) }))
}

/// The row of a variant, an object type or a private row type.
pub fn row_in(cx: &mut Cx<'_>, ty: Type) -> Option<Arc<Row>> {
    let ty = head(cx, ty);
    cx.row_of(ty).or_else(|| private_row(cx, ty))
}
