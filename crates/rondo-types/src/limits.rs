//! The budgets of the checker.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    TypeSize,
    Resolution,
    Unfolding,
    Matching,
    Exhaustiveness,
    Outline,
    Work,
    Memory,
}

impl Limit {
    /// The steps of all kinds that one item of a file, or of a cycle of files, may take.
    pub const WORK_STEPS: usize = 100_000_000;
    /// How many more steps each byte of source allows.
    pub const WORK_STEPS_PER_BYTE: usize = 20;
    /// How many more all the items may take together, for each byte of source and at most.
    pub const FUND_PER_BYTE: usize = 5_000;
    pub const FUND: usize = 1_500_000_000;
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
    /// The submodules of a module that is recursive, packed, or laid out for OCaml.
    pub const OUTLINED_MODULES: usize = 100_000;
    /// The local abbreviations that are expanded to move one type out of their scope.
    pub const ESCAPING_EXPANSIONS: usize = 100_000;
    /// How many `[@@unboxed]` types are looked through to see that a type is immediate.
    pub const UNBOXED_WRAPPERS: usize = 100;
    /// How many named variants `(e :> t)` opens, one within another.
    pub const ENLARGED_VARIANTS: usize = 16;
}
