//! Expressions and patterns.
//!
//! Desugared on the way here: operators and indexing become applications (`a.(i)` of `Array.get`,
//! `s.[i] <- c` of `String.set`, `a.%{i; j}` of its operator to an array); a sign joins the number
//! that it precedes; `()`, `true`, `::` and list literals become constructors, looked up like any
//! other; puns are written out; `let f x : t = e` becomes `let f = fun x : t -> e`.

use la_arena::Idx;
use rondo_diagnostics::Range;
use rondo_names::{ArgLabel, Name};

use super::{BindingId, ItemId, ModuleExprId, ObjectId, PolyType, ReferenceId, Thin, TypeId};

pub type ExprId = Idx<Expr>;
pub type PatternId = Idx<Pattern>;

// These nodes are a third of the memory that checking a large project takes.
const _: () = assert!(size_of::<Expr>() <= 24 && size_of::<Pattern>() <= 24);

/// A literal that is out of range is reported as `invalid-literal`.
#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    /// Within 63 bits.
    Int(i64),
    Int32(i32),
    Int64(i64),
    Nativeint(i64),
    Float(f64),
    Char(u8),
    String(Thin<u8>),
}

#[derive(Debug)]
pub enum Expr {
    Missing,
    Literal(Literal),
    Name(ReferenceId),
    Let(Box<LetGroup>, ExprId),
    /// `let module`, `let exception`, `let open` or `M.(e)`.
    LetItem(ItemId, ExprId),
    LetOperator(Box<LetOperator>),
    Function(Box<Function>),
    Apply(ExprId, Box<[(ArgLabel, ExprId)]>),
    Match(ExprId, Box<[Case]>),
    Try(ExprId, Box<[Case]>),
    /// A `Match` or a `Try`, and the cases that it has for the effects of its first part. The
    /// pattern of each is the pair of an effect and a continuation.
    Handle(ExprId, Box<[Case]>),
    Tuple(Box<[ExprId]>),
    /// Several arguments are written as one tuple.
    Construct(ReferenceId, Option<ExprId>),
    Tag(Name, Option<ExprId>),
    Record {
        base: Option<ExprId>,
        fields: Thin<(ReferenceId, ExprId)>,
    },
    Field(ExprId, ReferenceId),
    SetField(ExprId, ReferenceId, ExprId),
    Array(Box<[ExprId]>),
    If(ExprId, ExprId, Option<ExprId>),
    /// Two or more.
    Sequence(Box<[ExprId]>),
    While(ExprId, ExprId),
    /// The index is a variable or a wildcard.
    For {
        index: PatternId,
        from: ExprId,
        to: ExprId,
        is_upward: bool,
        body: ExprId,
    },
    Constraint(ExprId, TypeId),
    /// `(e :> to)` or `(e : from :> to)`.
    Coerce {
        expr: ExprId,
        from: Option<TypeId>,
        to: TypeId,
    },
    Assert(ExprId),
    Lazy(ExprId),
    /// `(module m)`. A package type written with it becomes a constraint around this node.
    Pack(ModuleExprId),
    Object(ObjectId),
    New(ReferenceId),
    /// `e#name`, with the place of the name.
    Send(ExprId, Name, Range),
    /// `x <- e`, inside an object.
    SetVariable(ReferenceId, ExprId),
    /// `{< x = e; … >}`: a copy of the innermost object. Each name has its place.
    Override(ObjectId, Box<[(Name, Range, ExprId)]>),
    /// `[%extension_constructor C]`.
    ExtensionConstructor(ReferenceId),
    /// The `.` of a refutation case.
    Unreachable,
}

#[derive(Debug)]
pub struct LetGroup {
    pub is_recursive: bool,
    pub definitions: Vec<Definition>,
}

#[derive(Debug)]
pub struct Definition {
    pub pattern: PatternId,
    /// From `let x : t = e` or `let p : t = e`. `let x :> t = e` puts its coercion on `e`.
    pub annotation: Option<Annotation>,
    pub value: ExprId,
    /// The variables and modules that `pattern` binds, each once.
    pub bindings: Vec<BindingId>,
}

#[derive(Debug)]
pub enum Annotation {
    Type(PolyType),
    /// `: type a b. t`. The names are in scope in `t` and in the value.
    LocallyAbstract(Vec<BindingId>, TypeId),
}

/// `let* p = e and* q = f in body`. Each operator is a reference to a value.
#[derive(Debug)]
pub struct LetOperator {
    pub operands: Vec<(ReferenceId, PatternId, ExprId)>,
    pub body: ExprId,
}

/// `fun params : result -> body`, or `function cases`. A `function` that is directly the body of a
/// `fun` is part of it, as its last parameter.
#[derive(Debug)]
pub struct Function {
    pub params: Vec<Param>,
    pub result: Option<ResultType>,
    pub body: FunctionBody,
    /// Where the body is. For cases it starts at `function`, whatever brackets are around that.
    pub body_range: Range,
}

impl Function {
    /// The body of `fun (type a) -> e`, which only looks like a function: nothing in it is delayed.
    pub fn undelayed_body(&self) -> Option<ExprId> {
        let FunctionBody::Expr(body) = self.body else { return None };
        self.params.iter().all(|param| matches!(param, Param::Type(_))).then_some(body)
    }
}

#[derive(Clone, Copy, Debug)]
pub enum ResultType {
    Constraint(TypeId),
    Coercion { from: Option<TypeId>, to: TypeId },
}

#[derive(Debug)]
pub enum Param {
    Value {
        label: ArgLabel,
        default: Option<ExprId>,
        pattern: PatternId,
    },
    /// `(type a)`
    Type(BindingId),
}

#[derive(Debug)]
pub enum FunctionBody {
    Expr(ExprId),
    Cases(Box<[Case]>),
}

#[derive(Clone, Copy, Debug)]
pub struct Case {
    pub pattern: PatternId,
    pub guard: Option<ExprId>,
    pub body: ExprId,
}

/// A variable that is bound twice in one pattern or `let … and`, or on only one side of an
/// or-pattern, is reported as `invalid-pattern` when the HIR is built.
#[derive(Debug)]
pub enum Pattern {
    Missing,
    Any,
    Var(BindingId),
    Alias(PatternId, BindingId),
    Literal(Literal),
    /// `'a' .. 'z'`, the smaller end first.
    Interval(u8, u8),
    Tuple(Box<[PatternId]>),
    /// `C (type a b) p`. Several arguments are written as one tuple.
    Construct {
        constructor: ReferenceId,
        existentials: Thin<BindingId>,
        argument: Option<PatternId>,
    },
    Tag(Name, Option<PatternId>),
    /// `#t`
    Tags(ReferenceId),
    Record(Box<[(ReferenceId, PatternId)]>),
    Array(Box<[PatternId]>),
    /// Two or more.
    Or(Box<[PatternId]>),
    Constraint(PatternId, TypeId),
    Lazy(PatternId),
    /// `(module M)`. A package type written with it becomes a constraint around this node. The
    /// module is in scope where the pattern's variables are.
    Unpack(BindingId),
    Exception(PatternId),
    /// `M.(p)`; the item is an open.
    Open(ItemId, PatternId),
}
