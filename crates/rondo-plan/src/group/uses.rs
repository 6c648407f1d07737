//! The names that a module's code starts its paths with.

use rondo_resolve::hir::{
    Item, ModuleExpr, ModuleExprId, ModulePath, ModulePathId, ReferenceId, Scope,
};
use rondo_typed::Resolution;

use crate::{CodeName, File, code_names};

/// The first name of each path in the code of a module or, with none, of the file.
pub(super) fn roots(file: File<'_>, module: Option<ModuleExprId>) -> Vec<Resolution> {
    let root = |name| match name {
        CodeName::Component(name) => root(file, name),
        CodeName::Module(path) => root(file, last_name(file, path)?),
    };
    code_names(file, module).into_iter().filter_map(root).collect()
}

/// A name that is found through `open M` starts with `M`. An external needs no module at all.
fn root(file @ File { hir, typed, .. }: File<'_>, mut name: ReferenceId) -> Option<Resolution> {
    if typed.externals.contains_key(&name) {
        return None;
    }
    loop {
        let owner = match (hir.references[name].scope, typed.resolutions.get(name)) {
            (Scope::Module(path), _) => path,
            (Scope::Lexical { .. }, Some(&Resolution::Opened(open))) => {
                // Any other module that is opened or included is itself part of the code.
                let Item::Open { module, .. } = hir.items[hir.opens[open].item] else {
                    return None;
                };
                let ModuleExpr::Path(path) = hir.module_exprs[module] else { return None };
                path
            }
            (Scope::Lexical { .. }, resolution) => return resolution.copied(),
        };
        name = last_name(file, owner)?;
    }
}

fn last_name(file: File<'_>, path: ModulePathId) -> Option<ReferenceId> {
    match file.hir.module_paths[path] {
        ModulePath::Name(name) => Some(name),
        // Such a path only leads to types.
        ModulePath::Apply(..) => None,
    }
}
