//! What strengthening and `with` constraints do to one component.

use rondo_types::{Decl, Item, ModTypeKind, Path, Strength};

use crate::expand::expand_everywhere;
use crate::{Cx, alias_of, datatype, module_type};

/// Im's `S/p`, for the component that is at `path`.
pub(crate) fn strengthen_item(cx: &mut Cx<'_>, item: Item, path: Path, strength: Strength) -> Item {
    match item {
        Item::Type(id) if cx.decl(id).equation().is_none() => {
            let decl = cx.decl(id).clone();
            let params = cx.to_vec(decl.params);
            let decl = Decl {
                manifest: Some(cx.con(path, &params)),
                is_private: decl.is_private && decl.is_datatype(),
                is_forward: strength == Strength::Forward,
                ..decl
            };
            Item::Type(cx.new_decl(decl))
        }
        Item::Module(ty) if alias_of(cx, ty).is_none() => Item::Module(match strength {
            Strength::Aliases if !cx.has_application(path) => cx.mod_type(ModTypeKind::Alias(path)),
            Strength::Aliases => cx.strengthen(ty, path, Strength::Types),
            Strength::Types | Strength::Visible | Strength::Forward => {
                cx.strengthen(ty, path, strength)
            }
        }),
        Item::ModuleType(None) => Item::ModuleType(Some(cx.mod_type(ModTypeKind::Named(path)))),
        item => item,
    }
}

/// If `path` goes through the `X` of a `rec (X : S) m`, the same component of `m`.
pub(crate) fn declared_component(cx: &mut Cx<'_>, path: Path) -> Option<Path> {
    let mut module = cx.parent(path)?;
    loop {
        let owner = cx.parent(module)?;
        if cx.last_key(module).is_some_and(|key| key.name.is_hidden()) {
            let ty = module_type(cx, module)?;
            if let (ModTypeKind::Strengthen(_, _, Strength::Forward), _) = cx.peel(ty) {
                return cx.rebase(path, module, owner);
            }
        }
        module = owner;
    }
}

/// The component `old`, once a constraint says that it is `new`. A datatype keeps its cases.
pub(crate) fn refine(cx: &mut Cx<'_>, old: Item, new: Item) -> Item {
    let (Item::Type(old), Item::Type(new)) = (&old, &new) else { return new };
    let (base, constraint) = (cx.decl(*old).clone(), cx.decl(*new).clone());
    let keeps_params = base.is_datatype()
        || cx.is_constrained(base.params) && !cx.is_constrained(constraint.params);
    if !keeps_params || base.params.len() != constraint.params.len() {
        return Item::Type(*new);
    }
    let datatype = datatype(cx, *old);
    let arguments = cx.to_vec(base.params);
    let manifest =
        constraint.manifest.and_then(|ty| expand_everywhere(cx, constraint.params, ty, &arguments));
    if manifest.is_none() {
        // The constraint has other parameters, which its check reports.
        return Item::Type(*new);
    }
    let is_private = base.is_private && base.is_datatype() || constraint.is_private;
    let pending = rondo_types::Subst::IDENTITY;
    Item::Type(cx.new_decl(Decl {
        manifest,
        datatype,
        pending,
        is_private,
        definition: constraint.definition,
        span: constraint.span,
        ..base
    }))
}
