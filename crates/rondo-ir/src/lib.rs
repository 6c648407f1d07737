//! Rondo's untyped core IR: what lowering produces, and what a back end runs.
//!
//! A [`Program`] is a table of first-order [`Function`]s over numbered global slots. Patterns are
//! already decision trees, closures are flat and explicit, and modules are globals or records read
//! by name. Nothing here depends on a bytecode. [`text`] prints programs and reads them.
//!
//! # Invariants
//!
//! [`verify()`] checks those that need no types, whether they stand here or on a node.
//!
//! - **Order.** Operands are evaluated right to left, as in OCaml's bytecode; a callee counts as
//!   the leftmost operand. Any other order is spelled with [`Expr::Let`].
//! - **Tail calls** are not marked. A back end must find them, and run them in constant stack.
//! - **Scope.** A [`Local`] or a [`Label`] is used only under its binder, in the same function. Its
//!   number may be bound again elsewhere, but not under that binder. An expression may have several
//!   parents; it is then compiled once for each.
//! - **Values are laid out as in OCaml**: 63-bit integers and tagged blocks (see [`tag`]). A
//!   constant constructor is its index, any other a block with its index as tag; a polymorphic
//!   variant is its hash, or the pair of hash and argument; an exception is its constructor, or a
//!   block of the constructor and the arguments. An array of floats is always flat; unlike
//!   OCaml's, a record of floats never is.
//! - **The program cannot go wrong**: it never reads a field of an integer, calls a string, or
//!   computes with [`Expr::Uninitialised`]. A back end need not check.

mod expr;
mod primitive;
mod program;
mod routine;
mod send;
pub mod tag;
pub mod text;
mod verify;

pub use expr::{Closure, Expr, ExprId, Handler, Label, Local, RaiseKind, Size, Switch};
pub use primitive::{
    Access, BoxedInt, Comparand, Comparison, EffectOp, FloatOp, IntOp, Primitive, Width,
};
pub use program::{
    ComponentName, Constant, ConstantId, Function, FunctionId, Global, Layout, LayoutId,
    Predefined, Program,
};
pub use routine::Routine;
pub use send::{Selector, Send};
pub use verify::{Flaw, Violation, verify, verify_from};
