//! The store: all that one check knows of types, in parts that each have one owner.

use std::sync::Arc;

use la_arena::Arena;
use rondo_names::Names;
use rustc_hash::FxHashMap;

use crate::faults::Reports;
use crate::import::Origins;
use crate::marks::Marks;
use crate::memo::Memo;
use crate::path::PathNode;
use crate::queries::Queries;
use crate::slots::Slots;
use crate::snapshot::Trail;
use crate::subst::Substs;
use crate::ty::TypeNode;
use crate::{
    Constraint, Decl, Limit, ModTypeKind, Package, Path, PathKind, PathSubstitution, Place, Row,
    Sig, Type,
};

pub struct Store {
    names: Arc<Names>,
    pub(crate) arenas: Arenas,
    /// Changed only through [`Scoped`](crate::Scoped).
    pub(crate) place: Place,
    pub(crate) memo: Memo,
    pub(crate) queries: Queries,
    pub(crate) reports: Reports,
    pub(crate) trail: Trail,
    pub(crate) marks: Marks,
    pub(crate) origins: Origins,
    pub(crate) steps_left: usize,
}

/// What is left of a store once its group is frozen.
#[derive(Default)]
pub(crate) struct Arenas {
    pub(crate) paths: Arena<PathNode>,
    pub(crate) path_ids: FxHashMap<PathKind, Path>,
    pub(crate) types: Arena<TypeNode>,
    pub(crate) lists: Vec<Type>,
    pub(crate) rows: Arena<Arc<Row>>,
    pub(crate) packages: Arena<Package>,
    pub(crate) decls: Arena<Decl>,
    pub(crate) mod_types: Arena<ModTypeKind>,
    pub(crate) sigs: Arena<Sig>,
    pub(crate) slots: Slots,
    pub(crate) constraints: Arena<Constraint>,
    pub(crate) substs: Substs,
    pub(crate) path_substitutions: Arena<PathSubstitution>,
    /// The number of the latest traversal of types.
    pub(crate) visit: u32,
    pub(crate) features: Features,
}

/// What has been seen, here or in an imported group, that calls for more checks.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Features {
    pub(crate) recursive_signatures: bool,
    pub(crate) local_applications: bool,
    pub(crate) unsupported_types: bool,
    /// A package type in a compiled interface.
    pub(crate) compiled_packages: bool,
    /// One that the module type of a checked unit reaches.
    pub(crate) exported_packages: bool,
}

impl Store {
    pub fn new(names: Arc<Names>) -> Store {
        let mut store = Store::empty(names);
        store.declare_predefined_types();
        store
    }

    /// Without even the predefined types, and so fit only to be copied into and from.
    pub(crate) fn empty(names: Arc<Names>) -> Store {
        Store {
            names,
            arenas: Arenas::default(),
            place: Place::OUTERMOST,
            memo: Memo::default(),
            queries: Queries::default(),
            reports: Reports::default(),
            trail: Trail::default(),
            marks: Marks::default(),
            origins: Origins::default(),
            steps_left: Limit::WORK_STEPS,
        }
    }

    /// Makes room for what a source of this size is likely to need, so that the tables need not grow
    /// step by step.
    pub fn reserve_for(&mut self, bytes: usize) {
        let entries = (bytes / 8).min(3_500);
        self.arenas.path_ids.reserve(entries);
        self.arenas.substs.reserve(entries / 2);
        self.memo.reserve(entries);
    }

    pub fn names(&self) -> &Arc<Names> {
        &self.names
    }

    /// Whether any signature in sight is recursive, so that substituting may close a cycle.
    pub fn has_recursive_signatures(&self) -> bool {
        self.arenas.features.recursive_signatures
    }

    /// Whether some path in sight may apply a functor to an argument that fitted it at one place only.
    pub fn has_local_applications(&self) -> bool {
        self.arenas.features.local_applications || self.has_recursive_signatures()
    }

    pub fn note_local_application(&mut self) {
        self.arenas.features.local_applications = true;
    }

    pub fn note_recursive_signature(&mut self) {
        self.arenas.features.recursive_signatures = true;
    }

    pub fn note_compiled_package(&mut self) {
        self.arenas.features.compiled_packages = true;
    }
}

impl AsMut<Store> for Store {
    fn as_mut(&mut self) -> &mut Store {
        self
    }
}
