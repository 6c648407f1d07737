//! What a `let rec` allocates before it runs its right sides.

use rondo_resolve::hir::{ExprId, ModuleExprId};

/// What a right side is sure to end in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Allocation {
    /// A value without fields, in which no variable of the group can survive.
    Constant,
    /// The block of this tuple, constructor, tag, record, array or `ref`.
    Block(ExprId),
    /// A function or a functor, with the `fun` that makes it if there is one.
    Function(Option<ExprId>),
    Suspension,
    /// A structure that is packed here.
    Package(ModuleExprId),
}

/// How a module is packed while a `let rec` is under way. A package that it has been unpacked from,
/// or that it holds, may not be filled in yet, and so is not looked into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EarlyPackage {
    /// It may be an [`Allocation::Package`], so its size must follow from its outline.
    Allocated,
    Other,
}
