//! What only a program that is printed as OCaml needs: there, layouts depend on more types.

use std::sync::{Arc, OnceLock};

use rondo_names::Linkage;
use rondo_resolve::hir::{BindingId, ExprId, ModuleExprId, ReferenceId};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Outline;

#[derive(Debug, Default)]
pub struct ForOcaml {
    /// The string literals that are formats.
    pub formats: FxHashSet<ExprId>,
    /// For fields in expressions and patterns, whether their record is a flat array of floats. The
    /// cell is its declaration's, since a recursive group decides that after some of its uses.
    pub flat_records: FxHashMap<ReferenceId, Arc<OnceLock<bool>>>,
    /// The assigned fields and instance variables that never hold a pointer.
    pub immediate_fields: FxHashSet<ReferenceId>,
    /// For each `external` definition.
    pub linkages: FxHashMap<BindingId, Arc<Linkage>>,
    /// The outline of the package in each `(val e)`.
    pub unpacked: FxHashMap<ModuleExprId, Arc<Outline>>,
    /// The same for each pattern `(module M)`.
    pub unpacked_patterns: FxHashMap<BindingId, Arc<Outline>>,
    /// Whether the file may take a package from an installed unit, or give it one.
    pub has_compiled_packages: bool,
    /// Whether its own interface, or that of another file which it uses, may show a package type.
    pub has_exported_packages: bool,
    /// The uses of the library's `min` and `max` on values that are never pointers.
    pub extrema: FxHashMap<ReferenceId, Extremum>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extremum {
    Least,
    Greatest,
}

impl ForOcaml {
    pub fn is_flat(&self, field: ReferenceId) -> bool {
        self.flat_records.get(&field).is_some_and(|it| it.get() == Some(&true))
    }
}
