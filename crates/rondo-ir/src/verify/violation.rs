//! The ways in which a program can break the invariants.

use std::fmt;

use crate::{ComponentName, ExprId, FunctionId, Label, Local};

/// A broken invariant, and where it shows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Violation {
    /// The function and the expression. There is none for a flaw in the tables of the program.
    pub site: Option<(FunctionId, ExprId)>,
    pub flaw: Flaw,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// An index lies outside its arena.
    DanglingIndex,
    /// An expression is part of itself.
    Cycle,
    UnboundLocal(Local),
    /// It is bound again under its binder.
    ShadowedLocal(Local),
    /// It is a counter, a caught exception or a recursive closure.
    ConstantLocal(Local),
    UnboundLabel(Label),
    ShadowedLabel(Label),
    /// A call, an exit, a primitive, a suspension or a module has the wrong number of operands. The
    /// main function is called with none.
    Operands {
        expected: usize,
        found: usize,
    },
    EmptyApplication,
    /// A function that uses its closure is called without one.
    MissingClosure(FunctionId),
    MissingCapture {
        function: FunctionId,
        index: u32,
    },
    /// A function of arity 0 is made a value.
    ClosureWithoutParameter(FunctionId),
    RepeatedKey,
    RepeatedName(ComponentName),
    /// A constant block has a field that was not allocated before it.
    ConstantOrder,
    IntegerOutOfRange(i64),
    /// A block of values has the tag of a closure, or of raw data.
    ReservedTag(u8),
    /// An operation looks at [`Expr::Uninitialised`](crate::Expr::Uninitialised) itself.
    InspectsUninitialised,
}

impl fmt::Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let number = |function: FunctionId| function.into_raw().into_u32();
        match *self {
            Flaw::DanglingIndex => write!(f, "an index lies outside its table"),
            Flaw::Cycle => write!(f, "an expression is part of itself"),
            Flaw::UnboundLocal(Local(local)) => write!(f, "local {local} is not in scope"),
            Flaw::ShadowedLocal(Local(local)) => write!(f, "local {local} is already in scope"),
            Flaw::ConstantLocal(Local(local)) => write!(f, "local {local} may not be assigned"),
            Flaw::UnboundLabel(Label(label)) => write!(f, "label {label} is not in scope"),
            Flaw::ShadowedLabel(Label(label)) => write!(f, "label {label} is already in scope"),
            Flaw::Operands { expected, found } => {
                write!(f, "the number of operands is {found}, and should be {expected}")
            }
            Flaw::EmptyApplication => write!(f, "an application has no argument"),
            Flaw::MissingClosure(function) => {
                write!(f, "function {} is called without its closure", number(function))
            }
            Flaw::MissingCapture { function, index } => {
                write!(f, "a closure of function {} lacks capture {index}", number(function))
            }
            Flaw::ClosureWithoutParameter(function) => {
                write!(f, "function {} has no parameter, but is made a value", number(function))
            }
            Flaw::RepeatedKey => write!(f, "two cases have the same key"),
            Flaw::RepeatedName(ComponentName(name)) => write!(f, "a layout repeats name {name}"),
            Flaw::ConstantOrder => write!(f, "a constant does not come after its fields"),
            Flaw::IntegerOutOfRange(value) => write!(f, "{value} is too large for its type"),
            Flaw::ReservedTag(tag) => write!(f, "a block of values has the tag {tag}"),
            Flaw::InspectsUninitialised => write!(f, "an operation looks at `uninitialised`"),
        }
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((function, _)) = self.site {
            write!(f, "in function {}, ", function.into_raw().into_u32())?;
        }
        self.flaw.fmt(f)
    }
}

impl std::error::Error for Violation {}
