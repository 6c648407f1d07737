//! The units in which OCaml may see submodules that their sources lack, as it does in a leader.
//!
//! A signature that took those in would have another layout than Rondo believes. So Rondo compiles the
//! files that would make one, and refuses those that it cannot compile.

use rondo_diagnostics::{FileId, with_stack};
use rondo_names::UnitId;
use rondo_resolve::hir::{
    ConstraintDefinition, Hir, Item, ModuleExpr, ModuleExprId, ModuleSource, ModuleType,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::check::Check;
use crate::components::Component;
use crate::dependencies::Resolver;
use crate::workspace::{Adopted, Workspace};

pub(super) struct HiddenSubmodules<'a> {
    workspace: &'a Workspace,
    stanza: &'a Adopted,
    /// The units that may be given some.
    holders: FxHashSet<UnitId>,
    /// Whether a unit gets some by an `include`, which may lie in a submodule.
    included: FxHashMap<UnitId, bool>,
}

impl<'a> HiddenSubmodules<'a> {
    pub(super) fn new(workspace: &'a Workspace, stanza: &'a Adopted) -> Self {
        let (holders, included) = (stanza.neighbours.clone(), FxHashMap::default());
        HiddenSubmodules { workspace, stanza, holders, included }
    }

    /// Must be told of a group before it is asked about the files that use it.
    pub(super) fn note_compiled(&mut self, group: &Component) {
        self.included.extend(group.members.iter().map(|&unit| (unit, false)));
        self.holders.extend(group.members.iter().filter(|_| group.is_cyclic));
    }

    /// Whether they would, if OCaml compiled the file.
    pub(super) fn change_layout_in(&mut self, file: FileId) -> bool {
        !self.holders.is_empty()
            && copied(self.workspace, file).inner.into_iter().any(|it| self.are_in(it))
    }

    /// The signatures in reach that Rondo would have compiled for them, had their stanzas been adopted.
    pub(super) fn unadopted_copies(&mut self, check: &Check<'_>) -> Vec<FileId> {
        let (workspace, stanza) = (self.workspace, self.stanza);
        let is_unadopted = |&file: &FileId| {
            let unit = workspace[file].unit;
            !stanza.neighbours.is_empty()
                && check.result(file).is_some()
                && workspace.signature_file(unit) == file
                && stanza.module(unit).is_none()
                && !stanza.neighbours.contains(&unit)
        };
        let files = workspace.program_files().filter(is_unadopted);
        files.filter(|&file| self.change_layout_in(file)).collect()
    }

    fn are_in(&mut self, Original { unit, is_whole }: Original) -> bool {
        if is_whole && self.holders.contains(&unit) {
            return true;
        } else if let Some(&known) = self.included.get(&unit) {
            return known;
        }
        self.included.insert(unit, false);
        let mut included = includes(self.workspace, unit).into_iter();
        let are_included = included.any(|it| with_stack(|| self.are_in(it)));
        self.included.insert(unit, are_included);
        are_included
    }
}

/// Whether a file could take some in, whichever units have them.
pub(super) fn may_copy_hidden(workspace: &Workspace, file: FileId) -> bool {
    let originals = copied(workspace, file).inner;
    originals.iter().any(|it| it.is_whole || !includes(workspace, it.unit).is_empty())
}

/// A unit of the program, or a submodule of one.
#[derive(Clone, Copy)]
struct Original {
    unit: UnitId,
    is_whole: bool,
}

/// The modules whose signatures become part of one in a file.
struct Copied {
    /// By an `include`, in a file without functors.
    outer: Vec<Original>,
    /// By `module type of` or `with module`, or in what may be a functor's result.
    inner: Vec<Original>,
}

fn includes(workspace: &Workspace, unit: UnitId) -> Vec<Original> {
    copied(workspace, workspace.signature_file(unit)).outer
}

fn copied(workspace: &Workspace, file: FileId) -> Copied {
    let hir: &Hir = &workspace.parsed(file).hir;
    let mut resolver = Resolver::for_values(workspace, &|_| None);
    let mut original = |path| {
        let is_whole = resolver.unit_at(file, path).is_some();
        Some(Original { unit: resolver.unit_around(file, path)?, is_whole })
    };
    let mut unit = |module: ModuleExprId| match hir.module_exprs[module] {
        ModuleExpr::Path(path) => original(path),
        _ => None,
    };
    let mut holders = Vec::new();
    holders.extend(hir.module_types.iter().filter_map(|(_, ty)| match *ty {
        ModuleType::TypeOf(module) => Some(module),
        _ => None,
    }));
    holders.extend(hir.module_exprs.iter().filter_map(|(_, module)| match *module {
        ModuleExpr::Functor { body, .. } => Some(body),
        _ => None,
    }));
    let included = hir.items.iter().filter_map(|(_, item)| match *item {
        Item::Include { module: ModuleSource::Expr(module), .. } => Some(module),
        _ => None,
    });
    let included = included.filter_map(&mut unit).collect();
    let mut copied = match holders.is_empty() {
        true => Copied { outer: included, inner: Vec::new() },
        false => Copied {
            outer: Vec::new(),
            inner: [included, holders.into_iter().filter_map(unit).collect()].concat(),
        },
    };
    copied.inner.extend(hir.module_types.iter().filter_map(|(_, ty)| {
        let ModuleType::With { constraint, .. } = ty else { return None };
        let ConstraintDefinition::Module(path) = constraint.definition else { return None };
        original(path).filter(|_| !constraint.is_destructive)
    }));
    copied
}
