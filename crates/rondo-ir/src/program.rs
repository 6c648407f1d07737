//! Programs, and the tables that expressions refer to.

use std::collections::BTreeSet;

use la_arena::{Arena, ArenaMap, Idx};
use rondo_diagnostics::Span;

use crate::{BoxedInt, Expr, ExprId, External, Import};

pub type FunctionId = Idx<Function>;
pub type ConstantId = Idx<Constant>;
pub type LayoutId = Idx<Layout>;

/// A whole program, or one more phrase for a machine that has run others.
///
/// Programs that run on one machine share their [`Global`]s and [`ComponentName`]s. Every other
/// index belongs to its own program.
#[derive(Debug, Default)]
pub struct Program {
    pub functions: Arena<Function>,
    pub exprs: Arena<Expr>,
    pub constants: Arena<Constant>,
    pub layouts: Arena<Layout>,
    pub imports: Arena<Import>,
    pub externals: Arena<External>,
    /// Where raises, calls and primitives were written, for the report of an uncaught exception.
    /// Any may be left out.
    pub places: ArenaMap<ExprId, Span>,
    /// The function, of arity 0, that is run. Without one the program does nothing.
    pub main: Option<FunctionId>,
    /// The functions of which a back end may copy no call.
    pub never_inlined: BTreeSet<FunctionId>,
}

/// The code of a function. Only those that `main` can reach are compiled.
#[derive(Clone, Debug)]
pub struct Function {
    /// For dumps and profiles only.
    pub name: String,
    /// The parameters are the locals `0..arity`. A function of arity 0 can only be the target of
    /// an [`Expr::Call`].
    pub arity: u32,
    pub body: ExprId,
}

/// A slot that lives as long as the machine, and starts as [`Expr::Uninitialised`]. Number them
/// densely from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Global(pub u32);

/// The name of a module's component. Any numbering will do in which different names, and the same
/// name in different namespaces, differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ComponentName(pub u32);

impl ComponentName {
    /// The field that leads to another record, in which the names that this one lacks are read.
    ///
    /// It is a block with [`tag::EXTENSION`](crate::tag::EXTENSION) of that record and 0, so comparing
    /// and hashing do not look into it. If it is uninitialised, so are all those names.
    pub const ANNEX: ComponentName = ComponentName(u32::MAX);
}

/// The components of a module record, in the order of its fields. The names are distinct.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Layout {
    pub names: Vec<ComponentName>,
}

/// Data that is built once, before the program runs. Its fields must never be assigned.
#[derive(Clone, Debug, PartialEq)]
pub enum Constant {
    Int(i64),
    Float(f64),
    BoxedInt(BoxedInt, i64),
    String(Vec<u8>),
    /// A format literal, laid out as the library at hand expects. For the machine it is its text.
    Format(Vec<u8>),
    /// The fields were allocated in the arena before the block.
    Block {
        tag: u8,
        fields: Vec<ConstantId>,
    },
}

/// The exceptions that exist before any program does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Predefined {
    OutOfMemory,
    SysError,
    Failure,
    InvalidArgument,
    EndOfFile,
    DivisionByZero,
    NotFound,
    MatchFailure,
    StackOverflow,
    SysBlockedIo,
    AssertFailure,
    UndefinedRecursiveModule,
}

impl Predefined {
    /// In OCaml's order, in which the identifier of each is minus its position, counted from 1.
    pub const ALL: [Predefined; 12] = [
        Self::OutOfMemory,
        Self::SysError,
        Self::Failure,
        Self::InvalidArgument,
        Self::EndOfFile,
        Self::DivisionByZero,
        Self::NotFound,
        Self::MatchFailure,
        Self::StackOverflow,
        Self::SysBlockedIo,
        Self::AssertFailure,
        Self::UndefinedRecursiveModule,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::OutOfMemory => "Out_of_memory",
            Self::SysError => "Sys_error",
            Self::Failure => "Failure",
            Self::InvalidArgument => "Invalid_argument",
            Self::EndOfFile => "End_of_file",
            Self::DivisionByZero => "Division_by_zero",
            Self::NotFound => "Not_found",
            Self::MatchFailure => "Match_failure",
            Self::StackOverflow => "Stack_overflow",
            Self::SysBlockedIo => "Sys_blocked_io",
            Self::AssertFailure => "Assert_failure",
            Self::UndefinedRecursiveModule => "Undefined_recursive_module",
        }
    }

    pub fn from_name(name: &str) -> Option<Predefined> {
        Self::ALL.into_iter().find(|exception| exception.name() == name)
    }
}
