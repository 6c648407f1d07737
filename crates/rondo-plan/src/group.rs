//! Recursive groups: the members of a `module rec`, or the files of a cycle.

mod mentions;
mod order;
mod uses;

use rondo_names::Name;
use rondo_resolve::hir::{ItemId, ModuleExpr, ModuleExprId};
use rondo_typed::{Resolution, Shape};
use rustc_hash::FxHashMap;

pub use self::mentions::{ModuleRec, module_recs};
pub use self::order::{Order, Reason};
use crate::{File, Role, defined_modules};

/// Modules that are initialised together. Each is known by its position, as it was given.
pub struct Group<'a> {
    members: Vec<Source<'a>>,
    /// By what a member's name resolves to.
    positions: FxHashMap<Resolution, usize>,
}

/// What is written of a member.
struct Source<'a> {
    file: File<'a>,
    /// None for the whole file.
    body: Option<ModuleExprId>,
    /// The outline of its signature, if it has one.
    signature: Option<&'a Shape>,
    is_anonymous: bool,
}

impl<'a> Group<'a> {
    /// The members of a `module rec`. One in a signature has none.
    pub fn of_modules(file: File<'a>, item: ItemId) -> Self {
        let File { hir, typed, .. } = file;
        Group::new(defined_modules(&hir.items[item]).map(|(binding, body)| {
            let is_sealed = matches!(hir.module_exprs[body], ModuleExpr::Ascribe { .. });
            let signature = typed.recursive_shapes.get(&body).filter(|_| is_sealed);
            let is_anonymous = hir.bindings[binding].name == Name::UNDERSCORE;
            let source = Source { file, body: Some(body), signature, is_anonymous };
            (Resolution::Binding(binding), source)
        }))
    }

    /// The implementations of a cycle of files, in the order of their names.
    pub fn of_files(files: impl IntoIterator<Item = File<'a>>) -> Self {
        Group::new(files.into_iter().map(|file| {
            let is_sealed = file.role == Role::Implementation { has_interface: true };
            let signature = file.typed.shape.as_ref().filter(|_| is_sealed);
            let source = Source { file, body: None, signature, is_anonymous: false };
            (Resolution::Unit(file.unit), source)
        }))
    }

    fn new(members: impl Iterator<Item = (Resolution, Source<'a>)>) -> Self {
        let numbered = members.zip(0..).map(|((name, source), at)| (source, (name, at)));
        let (members, positions) = numbered.unzip();
        Group { members, positions }
    }

    /// The members that the code of this one names, in order, and each once. A type is no use.
    pub fn uses(&self, member: usize) -> Vec<usize> {
        let Source { file, body, .. } = self.members[member];
        let roots = uses::roots(file, body);
        let mut used: Vec<usize> =
            roots.iter().filter_map(|root| self.positions.get(root).copied()).collect();
        used.sort_unstable();
        used.dedup();
        used
    }
}
