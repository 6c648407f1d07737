//! Expressions.

use la_arena::Idx;

use crate::{ComponentName, ConstantId, FunctionId, Global, LayoutId, Predefined, Primitive, Send};

pub type ExprId = Idx<Expr>;

/// A variable of one function. The numbers need not be dense.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Local(pub u32);

/// The target of an [`Expr::Exit`]. The numbers need not be dense.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Label(pub u32);

/// An expression. Those that are run for their effect give `()`, the integer 0.
#[derive(Clone, Debug)]
pub enum Expr {
    /// An integer, character, boolean or constant constructor.
    Int(i64),
    Constant(ConstantId),
    /// The constructor of a predefined exception.
    Predefined(Predefined),
    /// A fresh extension constructor, with the name that is printed for it.
    NewExtension(String),

    Local(Local),
    /// Changes a local of a `Let`, a handler's parameter or a function's. Closures copy what they
    /// capture, so they do not see the change.
    Assign(Local, ExprId),
    Let {
        local: Local,
        value: ExprId,
        body: ExprId,
    },
    Global(Global),
    SetGlobal(Global, ExprId),

    /// The mark of a slot whose definition has not run. It may be stored anywhere but in a flat
    /// array, passed and returned; only [`Expr::Demand`] may look at it.
    Uninitialised,
    /// The value of `slot`, unless that is uninitialised: then the value of `force`. Nothing is
    /// stored. The test is cheapest on a global, above all as the `closure` of an [`Expr::Call`].
    Demand {
        slot: ExprId,
        force: ExprId,
    },

    /// A function value. One without captures is allocated once, statically.
    Closure(Closure),
    /// Binds closures whose captures may name any of the bound locals. The captures must be
    /// `Local`, `Captured` or `CurrentClosure`, or else not mention those locals.
    LetClosures {
        closures: Vec<(Local, Closure)>,
        body: ExprId,
    },
    /// A capture of the running function's closure.
    Captured(u32),
    /// The running function's closure.
    CurrentClosure,
    /// A call with exactly the function's arity. The `closure` may be left out if the function
    /// uses neither `Captured` nor `CurrentClosure`; if given to such a function, it may be any
    /// value.
    Call {
        function: FunctionId,
        closure: Option<ExprId>,
        args: Vec<ExprId>,
    },
    /// Applies any function value to one or more arguments: too few make a partial application,
    /// and the surplus goes to the result.
    Apply {
        callee: ExprId,
        args: Vec<ExprId>,
    },
    Send(Box<Send>),
    /// A primitive, with exactly its arity.
    Primitive(Primitive, Vec<ExprId>),

    /// A fresh block. With [`tag::LAZY`](crate::tag::LAZY) and a closure it is a suspension.
    Block {
        tag: u8,
        fields: Vec<ExprId>,
    },
    /// A fresh array, which is flat if its elements turn out to be floats.
    Array(Vec<ExprId>),
    Field(ExprId, u32),
    SetField(ExprId, u32, ExprId),
    /// A placeholder for a `let rec` value. It may be stored and captured until it is patched.
    Preallocate(Size),
    /// Copies the tag and the fields of `value` into a placeholder of the same size.
    Patch {
        placeholder: ExprId,
        value: ExprId,
    },

    /// A module record, with one field for each name of the layout.
    Module {
        layout: LayoutId,
        fields: Vec<ExprId>,
    },
    /// Reads a component of a module record of any layout that has it, or of its
    /// [annex](ComponentName::ANNEX), so signature matching needs no coercion.
    Component(ExprId, ComponentName),
    SetComponent(ExprId, ComponentName, ExprId),

    /// Runs the expressions from first to last, and gives the value of the last; `()` if empty.
    Sequence(Vec<ExprId>),
    /// Takes `otherwise` when the condition is the integer 0, and `then` for any other value,
    /// blocks included. So it also tells `[]` from `::`, and `None` from `Some`.
    If {
        condition: ExprId,
        then: ExprId,
        otherwise: ExprId,
    },
    Switch(Box<Switch>),
    /// The strings are distinct.
    StringSwitch {
        scrutinee: ExprId,
        cases: Vec<(Vec<u8>, ExprId)>,
        default: ExprId,
    },
    /// Runs `body`, in which an `Exit` to the handler's label continues with the handler.
    Catch {
        body: ExprId,
        handler: Handler,
    },
    /// Jumps to an enclosing `Catch`. It may leave loops and the bodies of `Try`s.
    Exit(Label, Vec<ExprId>),
    Try {
        body: ExprId,
        exception: Local,
        handler: ExprId,
    },
    Raise(RaiseKind, ExprId),
    While {
        condition: ExprId,
        body: ExprId,
    },
    /// Evaluates `from`, then `to`; both are included. The body does not assign the counter.
    For {
        counter: Local,
        from: ExprId,
        to: ExprId,
        upward: bool,
        body: ExprId,
    },
    /// A place that the types rule out, such as a refuted case.
    Unreachable,
}

#[derive(Clone, Debug)]
pub struct Closure {
    pub function: FunctionId,
    pub captures: Vec<ExprId>,
}

/// A choice on an integer's value or a block's tag. The keys are distinct, in any order, and may be
/// sparse: the back end picks tables or comparisons.
#[derive(Clone, Debug)]
pub struct Switch {
    pub scrutinee: ExprId,
    pub ints: Vec<(i64, ExprId)>,
    pub tags: Vec<(u8, ExprId)>,
    /// For every other integer or block. `None` promises that the cases are exhaustive.
    pub default: Option<ExprId>,
}

#[derive(Clone, Debug)]
pub struct Handler {
    /// In scope in the body of the `Catch` only.
    pub label: Label,
    pub params: Vec<Local>,
    pub body: ExprId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RaiseKind {
    /// This is the place that raised the exception.
    Fresh,
    /// Passes on an exception that a handler did not match, and keeps its place.
    Again,
}

/// The size of a placeholder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Size {
    /// A block or a suspension with so many fields, or an array (flat or not) of so many elements.
    Block(u32),
    /// A closure with so many captures.
    Closure(u32),
    /// A module record with so many components.
    Module(u32),
}

impl Expr {
    pub const UNIT: Expr = Expr::Int(0);

    /// Visits the direct subexpressions, from left to right.
    pub fn for_each_child(&self, mut visit: impl FnMut(ExprId)) {
        let mut all = |children: &[ExprId]| children.iter().copied().for_each(&mut visit);
        match self {
            Expr::Int(_)
            | Expr::Constant(_)
            | Expr::Predefined(_)
            | Expr::NewExtension(_)
            | Expr::Local(_)
            | Expr::Global(_)
            | Expr::Uninitialised
            | Expr::Captured(_)
            | Expr::CurrentClosure
            | Expr::Preallocate(_)
            | Expr::Unreachable => {}
            Expr::Assign(_, child)
            | Expr::SetGlobal(_, child)
            | Expr::Field(child, _)
            | Expr::Component(child, _)
            | Expr::Raise(_, child) => all(&[*child]),
            Expr::Let { value: first, body: second, .. }
            | Expr::Demand { slot: first, force: second }
            | Expr::SetField(first, _, second)
            | Expr::SetComponent(first, _, second)
            | Expr::Patch { placeholder: first, value: second }
            | Expr::Catch { body: first, handler: Handler { body: second, .. } }
            | Expr::Try { body: first, handler: second, .. }
            | Expr::While { condition: first, body: second } => all(&[*first, *second]),
            Expr::If { condition, then, otherwise } => all(&[*condition, *then, *otherwise]),
            Expr::For { from, to, body, .. } => all(&[*from, *to, *body]),
            Expr::Closure(Closure { captures: children, .. })
            | Expr::Primitive(_, children)
            | Expr::Block { fields: children, .. }
            | Expr::Array(children)
            | Expr::Module { fields: children, .. }
            | Expr::Sequence(children)
            | Expr::Exit(_, children) => all(children),
            Expr::LetClosures { closures, body } => {
                closures.iter().for_each(|(_, closure)| all(&closure.captures));
                all(&[*body]);
            }
            Expr::Call { closure, args, .. } => {
                all(closure.as_slice());
                all(args);
            }
            Expr::Apply { callee, args } => {
                all(&[*callee]);
                all(args);
            }
            Expr::Send(send) => {
                all(send.index().as_slice());
                all(&[send.object]);
                all(&send.args);
            }
            Expr::Switch(switch) => {
                all(&[switch.scrutinee]);
                switch.ints.iter().for_each(|(_, arm)| all(&[*arm]));
                switch.tags.iter().for_each(|(_, arm)| all(&[*arm]));
                all(switch.default.as_slice());
            }
            Expr::StringSwitch { scrutinee, cases, default } => {
                all(&[*scrutinee]);
                cases.iter().for_each(|(_, arm)| all(&[*arm]));
                all(&[*default]);
            }
        }
    }
}
