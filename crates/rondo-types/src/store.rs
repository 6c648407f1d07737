//! The arenas of one group of files, and the state of the place being checked.

use std::sync::Arc;

use la_arena::{Arena, ArenaMap};
use rondo_names::Names;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::import::Origin;
use crate::path::PathNode;
use crate::subst::SubstNode;
use crate::ty::TypeNode;
use crate::{
    Chains, Constraint, Decl, DeclId, Entry, Equation, Fault, Key, Level, Lookup, ModType,
    ModTypeKind, Package, Path, PathKind, PathSubstitution, PathSubstitutions, Row, Sig, SigId,
    Slot, Subst, SubstKind, Type, TypeKind, Variance,
};

pub struct Store {
    pub names: Arc<Names>,
    pub(crate) paths: Arena<PathNode>,
    pub(crate) path_ids: FxHashMap<PathKind, Path>,
    pub(crate) types: Arena<TypeNode>,
    pub(crate) lists: Vec<Type>,
    pub(crate) rows: Arena<Arc<Row>>,
    pub(crate) packages: Arena<Package>,
    pub(crate) decls: Arena<Decl>,
    pub(crate) mod_types: Arena<ModTypeKind>,
    pub(crate) sigs: Arena<Sig>,
    pub(crate) slots: Arena<Slot>,
    pub(crate) constraints: Arena<Constraint>,
    pub(crate) substs: Vec<SubstNode>,
    pub(crate) path_substitutions: Arena<PathSubstitution>,
    pub(crate) origins: Vec<Origin>,
    pub(crate) visit: u32,
    pub(crate) steps_left: usize,
    trail: Vec<(Type, TypeKind, Level)>,
    snapshots: u32,
    pub memo: Memo,

    /// The one node of kind [`TypeKind::Error`].
    pub error: Type,
    /// The level of new variables.
    pub level: Level,
    pub substitutions: PathSubstitutions,
    pub equations: Vec<Equation>,
    /// The nodes that were inferred under an equation, each with the scope of the youngest
    /// equation that it has come to depend on, or 0.
    pub ambivalence: FxHashMap<Type, Level>,
    /// The structures that surround the place being checked, innermost last.
    pub enclosing: Vec<Path>,
    /// The function types that only an application with labels has shown. As in OCaml, their
    /// arguments do not commute until they are unified with a known one.
    pub guessed_arrows: FxHashSet<Type>,
    pub fault: Option<Fault>,
    /// A resolution that went too deep. It is remembered as broken, so it must be reported even if
    /// whoever asked drops the fault.
    pub abandoned: Option<Fault>,
    /// Whether inference may build cyclic types.
    pub allows_cycles: bool,
    /// Whether any signature in sight is recursive, so that substituting may close a cycle.
    pub has_recursive_signatures: bool,
    /// Whether any interface in sight has an object type.
    pub has_unsupported_types: bool,
}

/// Answers that hold at every place: none of them used a path substitution or an equation,
/// except where the key says under which.
#[derive(Default)]
pub struct Memo {
    pub module_types: ArenaMap<Path, ModType>,
    /// Each path with its aliases replaced by what they stand for.
    pub canonical: ArenaMap<Path, Path>,
    pub decls: ArenaMap<Path, DeclId>,
    /// The manifest of an abbreviation, after the abbreviations at its head.
    pub shortcuts: ArenaMap<Path, Type>,
    pub components: FxHashMap<(Path, Key), Lookup>,
    /// The entry of a signature with includes that provides a key.
    pub providers: FxHashMap<(SigId, Key), Option<u32>>,
    pub module_chains: Chains<Path>,
    pub signature_chains: Chains<SigId>,
    pub substituted: FxHashMap<(Subst, Path), Path>,
    /// The pairs of types without parameters that have been found equal.
    pub equal_types: FxHashSet<(Path, Path, PathSubstitutions)>,
    pub variances: FxHashMap<(Path, PathSubstitutions), Arc<[Variance]>>,
    /// The entries of signatures with several includes.
    pub listings: FxHashMap<SigId, Arc<[Entry]>>,
    /// The questions being answered, outermost first, and as a set.
    pub resolving: Vec<(Path, Question)>,
    pub is_resolving: FxHashSet<(Path, Question)>,
    /// Counts the answers that rested on a definition still under way. One that raises the count
    /// is not remembered.
    pub unsettled: u32,
    /// How many expansions are waiting for their constrained parameters to be matched.
    pub matching_parameters: usize,
    /// The position of each origin, by the address of its finished group.
    pub(crate) origins: FxHashMap<usize, u32>,
    pub(crate) binds: FxHashMap<(Path, Path, Subst), Subst>,
    pub(crate) splices: FxHashMap<(Path, SigId), Subst>,
    pub(crate) compositions: FxHashMap<(Subst, Subst), Subst>,
}

/// What is being asked about a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Question {
    Locate(Key),
    Fetch(Key),
    Canonical,
    Shape,
    Entries,
    /// The definition of a module type is being looked into, for the module at this path.
    Unfold(Path),
    Shortcut,
}

/// A point to which changes to types can be undone. End it by `undo` or `keep`.
#[must_use]
pub struct Snapshot {
    trail: usize,
    equations: usize,
}

impl Store {
    pub fn new(names: Arc<Names>) -> Store {
        let mut store = Store {
            names,
            paths: Arena::new(),
            path_ids: FxHashMap::default(),
            types: Arena::new(),
            lists: Vec::new(),
            rows: Arena::new(),
            packages: Arena::new(),
            decls: Arena::new(),
            mod_types: Arena::new(),
            sigs: Arena::new(),
            slots: Arena::new(),
            constraints: Arena::new(),
            substs: Vec::new(),
            path_substitutions: Arena::new(),
            origins: Vec::new(),
            visit: 0,
            steps_left: crate::Limit::WORK_STEPS,
            trail: Vec::new(),
            snapshots: 0,
            memo: Memo::default(),
            error: Type::from_raw(0.into()),
            level: 1,
            substitutions: None,
            equations: Vec::new(),
            ambivalence: FxHashMap::default(),
            enclosing: Vec::new(),
            guessed_arrows: FxHashSet::default(),
            fault: None,
            abandoned: None,
            allows_cycles: false,
            has_recursive_signatures: false,
            has_unsupported_types: false,
        };
        store.error = store.node(TypeKind::Error, 0);
        store.mod_type(ModTypeKind::Error);
        store.subst(SubstKind::Identity);
        store.declare_predefined_types();
        store
    }

    pub fn snapshot(&mut self) -> Snapshot {
        self.snapshots += 1;
        Snapshot { trail: self.trail.len(), equations: self.equations.len() }
    }

    pub fn undo(&mut self, snapshot: Snapshot) {
        for (ty, kind, level) in self.trail.drain(snapshot.trail..).rev() {
            (self.types[ty].kind, self.types[ty].level) = (kind, level);
        }
        self.equations.truncate(snapshot.equations);
        self.keep(snapshot);
    }

    pub fn keep(&mut self, _: Snapshot) {
        self.snapshots -= 1;
        if self.snapshots == 0 {
            self.trail.clear();
        }
    }

    /// Sets the open snapshots aside, for work that is to last whatever becomes of them.
    pub fn suspend_snapshots(&mut self) -> impl FnOnce(&mut Store) + use<> {
        let (trail, snapshots) =
            (std::mem::take(&mut self.trail), std::mem::take(&mut self.snapshots));
        move |store| (store.trail, store.snapshots) = (trail, snapshots)
    }

    pub(crate) fn has_snapshots(&self) -> bool {
        self.snapshots > 0
    }

    #[inline]
    pub(crate) fn remember(&mut self, ty: Type) {
        if self.snapshots > 0 {
            let node = self.types[ty];
            self.trail.push((ty, node.kind, node.level));
        }
    }
}
