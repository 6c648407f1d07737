//! What the checker learns about one file, for the stages that come after it.
//!
//! [`Typed`] is a set of side tables over the file's HIR. It holds no types: only the decisions
//! that depended on them, such as which constructor a name means or where a labelled argument goes.
//! After a check without errors, every table is complete for the nodes that it describes.

mod data;
mod let_rec;
mod modules;
mod names;
mod objects;
mod ocaml;
mod uses;

use std::sync::Arc;

use la_arena::ArenaMap;
use rondo_diagnostics::{Span, Wanted};
use rondo_names::{ArgLabel, Name, Namespace};
use rondo_resolve::hir::{BindingId, ExprId, ItemId, ModuleExprId, OpenId, PatternId, ReferenceId};
use rustc_hash::{FxHashMap, FxHashSet};

pub use data::{ConstructorLayout, FieldLayout, RecordLayout, Tag};
pub use let_rec::{Allocation, EarlyPackage};
pub use modules::{AliasTarget, Component, Declaration, FunctorOutline, Outline, Start, ValueKind};
pub use names::{External, Operand, Resolution};
pub use objects::{ClassLayout, MemberLayout, Objects, Receiver};
pub use ocaml::{Extremum, ForOcaml};
pub use uses::Uses;

#[derive(Debug, Default)]
pub struct Typed {
    /// For bare names of values, modules, classes and extension constructors.
    pub resolutions: ArenaMap<ReferenceId, Resolution>,
    /// For uses of a value that is declared `external`, where the use can see that.
    pub externals: FxHashMap<ReferenceId, External>,
    /// The number of arguments of each `external` definition.
    pub external_arities: FxHashMap<BindingId, u32>,
    /// For constructors in expressions and patterns.
    pub constructors: ArenaMap<ReferenceId, ConstructorLayout>,
    /// For fields in expressions and patterns.
    pub fields: FxHashMap<ReferenceId, FieldLayout>,
    /// The tags that each `#t` pattern stands for, and whether each takes an argument.
    pub tag_patterns: FxHashMap<PatternId, Vec<(Name, bool)>>,
    /// For applications with labels: the arguments in the order of the function's parameters.
    /// Other applications take theirs as written.
    pub applications: FxHashMap<ExprId, Vec<Argument>>,
    /// For `f @@ x` and `x |> f`, which stand for `f x`: the position of `f` among the operands.
    pub pipes: FxHashMap<ExprId, usize>,
    /// Functions that are passed where a plain one is expected, with the number of leading
    /// optional parameters that get `None`.
    pub dropped_optionals: FxHashMap<ExprId, u32>,
    pub objects: Objects,
    /// The right sides of a `let rec` with data in it, whose size is known before they run.
    pub allocations: FxHashMap<ExprId, Allocation>,
    pub early_packages: FxHashMap<ModuleExprId, EarlyPackage>,
    /// The outline of each packed module. One that is a package of that signature already has none.
    pub packages: FxHashMap<ModuleExprId, Arc<Outline>>,
    /// The array literals in a `let rec` whose elements are certainly not floats.
    pub value_arrays: FxHashSet<ExprId>,
    /// The record expressions in a `let rec` whose fields are all declared as floats.
    pub float_records: FxHashSet<ExprId>,
    /// Matches that are known to cover every value, each named by its first pattern. The proof may
    /// suppose that a suspension has a value only if some pattern of the match forces it.
    pub exhaustive: FxHashSet<PatternId>,
    /// For the variables that a structure's `let` items bind; `Plain` ones are left out.
    pub value_kinds: FxHashMap<BindingId, ValueKind>,
    /// The values, extension constructors, classes and modules that each `include` in a structure defines.
    pub includes: FxHashMap<ItemId, Vec<(Namespace, Name)>>,
    /// For each member of a `module rec`, and for the body of each `rec (X) m`.
    pub recursive_outlines: FxHashMap<ModuleExprId, Outline>,
    /// The values in recursive groups that are certainly neither functions nor suspensions.
    pub constants: FxHashSet<BindingId>,
    /// The warnings that may be shown of the file. A table that only others need is left empty.
    pub wanted: Wanted,
    /// The uses of types and classes that [`Typed::resolutions`] does not show, each under the place
    /// of its name; and all those of constructors and fields, under that of their declarations.
    pub uses: FxHashMap<Span, Uses>,
    /// The opens in which some name was found.
    pub used_opens: FxHashSet<OpenId>,
    /// The values and modules of a written structure that a signature around it leaves out.
    pub unexported: FxHashSet<BindingId>,
    /// Whether initialising the file makes types: it unpacks a module or applies a generative
    /// functor, outside any expression or functor.
    pub makes_types: bool,
    /// The outline of the whole file, as other files see it.
    pub outline: Option<Outline>,
    /// Present if the file is checked in order to be printed as OCaml.
    pub ocaml: Option<Box<ForOcaml>>,
}

impl Typed {
    /// The function that the application `id` calls and its arguments, given how they are written.
    pub fn call<'a>(
        &self,
        id: ExprId,
        function: ExprId,
        arguments: &'a [(ArgLabel, ExprId)],
    ) -> (ExprId, &'a [(ArgLabel, ExprId)]) {
        match self.pipes.get(&id) {
            Some(&callee) => (arguments[callee].1, &arguments[1 - callee..][..1]),
            None => (function, arguments),
        }
    }
}

/// What one parameter of a function receives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Argument {
    Given(ExprId),
    /// `~x:e` for the parameter `?x`: it receives `Some e`.
    Wrapped(ExprId),
    /// An optional parameter that is passed over: it receives `None`.
    Default,
    /// Not given yet: the application is a function of this parameter.
    Omitted(ArgLabel),
}
