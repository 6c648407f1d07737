//! Which values of a file's structures can only be reached by naming them in this file.

use rondo_diagnostics::Range;
use rondo_names::Namespace;
use rondo_plan::{File, In, Meanings, StructureId, defined_modules, unsealed};
use rondo_resolve::hir::{
    BindingId, Export, Expr, Hir, Item, ModuleExpr, ModuleExprId, ModulePath,
};
use rustc_hash::{FxHashMap, FxHashSet};

/// Who may read the values of a structure, beyond those who name them in this file.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Exposure {
    Nobody,
    /// Anybody, unless a signature leaves the value out.
    ThroughSignature,
    /// The module is used whole before any signature applies to it.
    Anybody,
}

/// The values that nothing outside can reach, each with the definition that shadows it, if any.
pub(super) fn private_values(
    meanings: &mut Meanings<'_>,
    file: usize,
) -> FxHashMap<BindingId, Option<Range>> {
    let File { hir, typed, .. } = meanings.files()[file];
    let whole = used_whole(meanings, file);
    let of_module = |binding, module, inherited| match written_structure(hir, module)? {
        body if !whole.contains(&binding) => Some((body, inherited)),
        body if body == module => Some((body, Exposure::Anybody)),
        body => Some((body, Exposure::ThroughSignature)),
    };
    let mut exposures: FxHashMap<ModuleExprId, Exposure> = FxHashMap::default();
    for (_, item) in hir.items.iter() {
        if let Item::Open { module, .. } = *item {
            exposures.extend(written_structure(hir, module).map(|body| (body, Exposure::Nobody)));
        }
    }
    for (_, expr) in hir.exprs.iter() {
        if let Expr::LetItem(item, _) = *expr {
            let modules = defined_modules(&hir.items[item]);
            exposures
                .extend(modules.filter_map(|(it, module)| of_module(it, module, Exposure::Nobody)));
        }
    }
    let mut private = FxHashMap::default();
    for structure in outermost_first(hir, file) {
        let exposure = structure.id.and_then(|id| exposures.get(&id).copied());
        let exposure = exposure.unwrap_or(Exposure::ThroughSignature);
        let block = meanings.block(structure);
        let mut shadowing = |id: BindingId| {
            let key = (hir.bindings[id].namespace, hir.bindings[id].name);
            let last = meanings.exports(structure).written(key)?;
            (last != id).then(|| hir.bindings.range(last))
        };
        let of_component = |id| match exposure {
            Exposure::ThroughSignature if typed.unexported.contains(&id) => Exposure::Nobody,
            _ => exposure,
        };
        for &export in &block.exports {
            let Export::Binding(id) = export else { continue };
            if hir.bindings[id].namespace == Namespace::Value {
                let shadowing = shadowing(id);
                if shadowing.is_some() || of_component(id) == Exposure::Nobody {
                    private.insert(id, shadowing);
                }
            }
        }
        for (id, module) in block.items.iter().flat_map(|&item| defined_modules(&hir.items[item])) {
            exposures.extend(of_module(id, module, of_component(id)));
        }
    }
    private
}

/// The `struct … end` that a module expression is, perhaps under signatures.
pub(super) fn written_structure(hir: &Hir, id: ModuleExprId) -> Option<ModuleExprId> {
    let id = unsealed(hir, id);
    matches!(hir.module_exprs[id], ModuleExpr::Structure(_)).then_some(id)
}

/// The file, and then its structures. A node is allocated after those inside it.
fn outermost_first(hir: &Hir, file: usize) -> impl Iterator<Item = StructureId> {
    let modules = hir.module_exprs.iter().rev();
    let structures = modules.filter(|(_, module)| matches!(module, ModuleExpr::Structure(_)));
    [None].into_iter().chain(structures.map(|(id, _)| Some(id))).map(move |id| In { file, id })
}

/// The modules that are aliased, included, packed or given to a functor.
fn used_whole(meanings: &mut Meanings<'_>, file: usize) -> FxHashSet<BindingId> {
    let hir = meanings.files()[file].hir;
    let opened: FxHashSet<ModuleExprId> = (hir.items.iter())
        .filter_map(|(_, item)| match *item {
            Item::Open { module, .. } => Some(module),
            _ => None,
        })
        .collect();
    let mut whole = FxHashSet::default();
    for (id, module) in hir.module_exprs.iter() {
        if let ModuleExpr::Path(path) = *module
            && let ModulePath::Name(name) = hir.module_paths[path]
            && !opened.contains(&id)
        {
            let target = meanings.of(In { file, id: name }).map(|meaning| meaning.definition);
            whole.extend(target.filter(|it| it.file == file).map(|it| it.id));
        }
    }
    whole
}
