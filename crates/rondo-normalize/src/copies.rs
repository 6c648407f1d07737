//! Where a module that includes or copies another gets its components.
//!
//! It is cheapest to read them off the original. But once a module's type serves as a signature,
//! any module that matches the original may take its place, with more components or more general
//! ones. The copy must not gain those, so there it keeps the type that the original was declared
//! with.

use rondo_types::{ModType, Path, Subst};

use crate::{Cx, canonical, module_type, substitute_path};

pub(crate) enum Original {
    Module(Path),
    /// The substitution is still to be applied to this type.
    Declared(ModType),
}

/// The meaning of [`TypeOf`](rondo_types::ModTypeKind::TypeOf) under `subst`.
pub(crate) fn original(
    cx: &mut Cx<'_>,
    source: Path,
    declared: Option<ModType>,
    subst: Subst,
) -> Original {
    let module = substitute_path(cx, subst, source);
    if module == source || !cx.is_specification(subst) {
        return Original::Module(module);
    }
    Original::Declared(declared.unwrap_or_else(|| declared_type(cx, source)))
}

/// The type of the module that `source` names, in the group that wrote this path.
pub fn declared_type(cx: &mut Cx<'_>, source: Path) -> ModType {
    let source = canonical(cx, source);
    module_type(cx, source).unwrap_or_else(|| {
        let reported = cx.expect_error("a copy of no module");
        cx.error_module(reported)
    })
}
