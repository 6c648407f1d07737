//! Prints the fragment in Rondo's syntax, on one line.

use std::fmt::{Display, Formatter, Result};

use super::{
    Arrow, Case, Component, Datatype, Expr, Link, LongPath, Module, Path, Signature, Spec, Type,
    TypeSpec,
};
use crate::text::Joined;

impl Display for Path {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        self.root.fmt(f)?;
        self.modules.iter().try_for_each(|name| write!(f, ".{name}"))
    }
}

impl Display for Component {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "{}.{}", self.owner, self.name)
    }
}

impl Display for LongPath {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            LongPath::Var(var) => var.fmt(f),
            LongPath::Member(owner, name) => write!(f, "{owner}.{name}"),
            LongPath::Apply(functor, argument) => write!(f, "{functor}({argument})"),
        }
    }
}

/// A type or an expression, in parentheses unless it is atomic.
struct Operand<'a, T>(&'a T);

impl Display for Operand<'_, Type> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self.0 {
            Type::Arrow(..) | Type::Pair(..) => write!(f, "({})", self.0),
            atom => atom.fmt(f),
        }
    }
}

impl Display for Type {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Type::Base(base) => base.fmt(f),
            Type::Arrow(from, to) => write!(f, "{} -> {to}", Operand(&**from)),
            Type::Pair(first, second) => {
                write!(f, "{} * {}", Operand(&**first), Operand(&**second))
            }
            Type::Named(name) => name.fmt(f),
            Type::Applied(owner, name) => write!(f, "{owner}.{name}"),
        }
    }
}

impl Display for Operand<'_, Expr> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self.0 {
            Expr::Evaluated(inner) | Expr::At(_, inner) => Operand(&**inner).fmt(f),
            Expr::Constant(constant) if !constant.is_negative() => constant.fmt(f),
            Expr::Var(_) | Expr::Pair(..) | Expr::Path(_) | Expr::Convert(..) => self.0.fmt(f),
            other => write!(f, "({other})"),
        }
    }
}

impl Expr {
    pub(crate) fn as_operand(&self) -> impl Display {
        Operand(self)
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let operand = Expr::as_operand;
        match self {
            Expr::Var(var) => var.fmt(f),
            Expr::Constant(constant) => constant.fmt(f),
            Expr::Operate(operator, left, right) => {
                write!(f, "{} {operator} {}", operand(left), operand(right))
            }
            Expr::If(condition, yes, no) => {
                write!(f, "if {condition} then {}", operand(yes))?;
                no.iter().try_for_each(|no| write!(f, " else {no}"))
            }
            Expr::Function(var, ty, body) => write!(f, "fun ({var} : {ty}) -> {body}"),
            Expr::Fix(var, ty, function) => write!(f, "let rec {var} : {ty} = {function} in {var}"),
            Expr::Apply(function, argument) => {
                write!(f, "{} {}", operand(function), operand(argument))
            }
            Expr::Let(var, bound, body) => write!(f, "let {var} = {bound} in {body}"),
            Expr::Pair(first, second) => write!(f, "({}, {})", operand(first), operand(second)),
            Expr::Project(side, pair) => write!(f, "{} {}", side.pick("fst", "snd"), operand(pair)),
            Expr::Construct(constructor, argument) => {
                write!(f, "{constructor} {}", operand(argument))
            }
            Expr::Case(case) => write!(f, "match {} with {}", case.subject, case.arms()),
            Expr::Convert(inner, from, to) => write!(f, "({inner} : {from} :> {to})"),
            Expr::Path(path) => path.fmt(f),
            Expr::Evaluated(inner) | Expr::At(_, inner) => inner.fmt(f),
        }
    }
}

impl Case {
    /// All that follows `with`.
    pub(crate) fn arms(&self) -> impl Display {
        Arms(self)
    }
}

struct Arms<'a>(&'a Case);

impl Display for Arms<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let Case { constructor, var, body, otherwise, .. } = self.0;
        match otherwise {
            None => write!(f, "{constructor} {var} -> {body}"),
            Some(rest) => write!(f, "{constructor} {var} -> {} | _ -> {rest}", body.as_operand()),
        }
    }
}

impl Display for Arrow {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.write_str(if *self == Arrow::Total { "->" } else { "=>" })
    }
}

impl Display for Link {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let Link { var, parameter, .. } = self;
        write!(f, "functor ({var} : {parameter}) defines {}", self.clause())
    }
}

impl Signature {
    /// Only its sort.
    pub(crate) fn outline(&self) -> String {
        match self {
            Signature::Structure { .. } => "sig … end".to_owned(),
            Signature::Functor(arrow, var, ..) => format!("functor ({var} : …) {arrow} …"),
            Signature::Link(link) => link.outline(),
        }
    }
}

impl Link {
    pub(crate) fn outline(&self) -> String {
        format!("functor ({} : …) defines {}", self.var, self.clause())
    }

    /// All that follows `defines`.
    fn clause(&self) -> String {
        let destination = self.destination_in(&Path::of(&self.var));
        let members: Vec<_> = self.members.iter().map(|name| destination.child(name)).collect();
        if members.is_empty() {
            destination.to_string()
        } else {
            Joined(&members, ", ").to_string()
        }
    }
}

impl Display for Spec {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Spec::Module(name, signature) => write!(f, "module {name} : {signature}"),
            Spec::Value(name, ty) => write!(f, "val {name} : {ty}"),
            Spec::Type(name, TypeSpec::Abstract) => write!(f, "type {name}"),
            Spec::Type(name, TypeSpec::Manifest(ty)) => write!(f, "type {name} = {ty}"),
            Spec::Type(name, TypeSpec::Datatype(Datatype { original, constructors })) => {
                write!(f, "type {name} = ")?;
                original.iter().try_for_each(|original| write!(f, "{original} = "))?;
                constructors.iter().enumerate().try_for_each(|(position, (name, argument))| {
                    let bar = if position == 0 { "" } else { " | " };
                    write!(f, "{bar}{name} of {}", Operand(argument))
                })
            }
        }
    }
}

impl Display for Signature {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Signature::Structure { this, specs, .. } => {
                write!(f, "rec ({this}) sig ")?;
                specs.iter().try_for_each(|spec| write!(f, "{spec} "))?;
                f.write_str("end")
            }
            Signature::Functor(arrow, var, parameter, result) => {
                write!(f, "functor ({var} : {parameter}) {arrow} {result}")
            }
            Signature::Link(link) => link.fmt(f),
        }
    }
}

/// Only the outline: in a derivation, the premises show the parts.
impl Display for Module {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Module::Path(path) => path.fmt(f),
            Module::Structure(..) => f.write_str("struct … end"),
            Module::Recursive(var, _, body) => write!(f, "rec ({var} : …) {body}"),
            Module::Functor(arrow, var, _, body) => write!(f, "functor ({var} : …) {arrow} {body}"),
            Module::Link(link, body) => write!(f, "{} => {body}", link.outline()),
            Module::Apply(_, functor, argument) => write!(f, "{functor} ({argument})"),
            Module::Seal(_, _, body, _) => write!(f, "({body} :> …)"),
            Module::Ascribe(body, _) => write!(f, "({body} <: …)"),
        }
    }
}
