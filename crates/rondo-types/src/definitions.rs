//! How the algorithms on types reach definitions that may not be worked out yet, and how they
//! say that they could not go on.

use std::ops::DerefMut;

use rondo_diagnostics::Span;
use rondo_names::{Name, UnitId};

use crate::{Item, ModType, Path, SlotId, Store, Type};

/// A store, together with whoever can complete it on demand.
pub trait Definitions: DerefMut<Target = Store> {
    /// Works out a pending slot. None if its definition is under way, or may not be asked for yet.
    fn force(&mut self, slot: SlotId) -> Option<Item>;

    /// The module type of a file.
    fn unit_type(&mut self, unit: UnitId) -> ModType;

    fn unit_name(&self, unit: UnitId) -> Name;

    /// Whether two module types are equivalent, so that their packages are the same type.
    fn same_module_type(&mut self, left: Path, right: Path) -> bool;

    /// For two package types that constrain different types: the pairs that must be equal for
    /// their module types to be equivalent. None if that would not be enough.
    fn match_packages(&mut self, _left: Type, _right: Type) -> Option<Vec<(Type, Type)>> {
        None
    }

    /// Whether `functor` cannot tell two different modules apart.
    fn same_argument(&mut self, functor: Path, left: Path, right: Path) -> bool;

    /// What the claims of injectivity on the abstract type at `path` rest on.
    fn grounds(&mut self, _path: Path) -> Grounds {
        Grounds::default()
    }
}

/// Why an abstract type may be taken as injective. By default, its claims have been checked.
#[derive(Default)]
pub struct Grounds {
    /// The type that a sealing hides, which then counts in place of the claims.
    pub definition: Option<Path>,
    /// The parameters of other types that must be injective too: those of a functor's argument.
    pub premises: Vec<(Path, usize)>,
    /// Whether the claims may rest on anything at all.
    pub is_doubtful: bool,
}

/// A question about types that had no answer. It is kept in the store until the checker reports
/// it, at the place being checked: a program with a fault is never accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    Limit(Limit),
    /// An object type was used.
    Unsupported,
    /// Modules or module types that are defined by one another, at these places.
    CyclicModule(Vec<Span>),
    /// A value was needed under a substitution while it was still being inferred.
    NeedsAnnotation(Span),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    TypeSize,
    Resolution,
    Unfolding,
    Matching,
    Exhaustiveness,
    Work,
}

impl Limit {
    /// The steps of all kinds in checking one file, or one cycle of files.
    pub const WORK_STEPS: usize = 100_000_000;
    /// How many more steps each byte of source allows.
    pub const WORK_STEPS_PER_BYTE: usize = 20;
    /// The nodes in one instance of a type.
    pub const TYPE_SIZE: usize = 1_000_000;
    /// How deep the resolution of one path may go, beyond the number of definitions in sight.
    pub const RESOLUTION_DEPTH: usize = 10_000;
    /// The steps in one comparison or normalization of types.
    pub const UNFOLDING_STEPS: usize = 2_000_000;
    /// How deeply the constraints on parameters may need one another.
    pub const CONSTRAINT_DEPTH: usize = 200;
    /// How deep one comparison of types may go.
    pub const UNFOLDING_DEPTH: usize = 250_000;
    /// The steps in checking that one match covers every value.
    pub const EXHAUSTIVENESS_STEPS: usize = 20_000_000;
    /// The components compared in matching one signature.
    pub const MATCHING_STEPS: usize = 1_000_000;
    /// How deeply the parameters of functors may nest in one match.
    pub const FUNCTOR_ORDER: usize = 100;
    /// How deep the matching of one signature may go.
    pub const MATCHING_DEPTH: usize = 20_000;
    /// How often a module may lie within itself before that counts as a cycle.
    pub const SELF_NESTING: usize = 256;
    /// The submodules of a recursive module whose components can be run on demand.
    pub const OUTLINED_MODULES: usize = 100_000;
    /// The local abbreviations that are expanded to move one type out of their scope.
    pub const ESCAPING_EXPANSIONS: usize = 100_000;
    /// How many `[@@unboxed]` types are looked through to see that a type is immediate.
    pub const UNBOXED_WRAPPERS: usize = 100;
    /// How many named variants `(e :> t)` opens, one within another.
    pub const ENLARGED_VARIANTS: usize = 16;
}

impl Store {
    /// Records a fault, and gives the type to go on with.
    pub fn fail(&mut self, fault: Fault) -> Type {
        self.fault.get_or_insert(fault);
        self.error
    }

    /// Gives up on an unsolved variable, after an error that has been reported.
    pub fn spoil(&mut self, ty: Type) {
        let ty = self.repr(ty);
        if let crate::TypeKind::Var(_) = self.kind(ty) {
            self.link(ty, self.error);
        }
    }

    /// The depth past which a resolution is given up.
    pub fn resolution_depth(&self) -> usize {
        Limit::RESOLUTION_DEPTH + self.slots.len()
    }
}
