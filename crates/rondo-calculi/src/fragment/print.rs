//! Prints the fragment in Rondo's syntax, on one line.

use std::fmt::{Display, Formatter, Result};

use super::{Component, Datatype, Expr, Module, Path, Signature, Spec, Type, TypeSpec};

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
            Type::Unit => f.write_str("unit"),
            Type::Int => f.write_str("int"),
            Type::Arrow(from, to) => write!(f, "{} -> {to}", Operand(&**from)),
            Type::Pair(first, second) => {
                write!(f, "{} * {}", Operand(&**first), Operand(&**second))
            }
            Type::Named(name) => name.fmt(f),
        }
    }
}

impl Display for Operand<'_, Expr> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self.0 {
            Expr::Evaluated(value) => Operand(&**value).fmt(f),
            Expr::Var(_) | Expr::Unit | Expr::Int(0..) | Expr::Pair(..) | Expr::Path(_) => {
                self.0.fmt(f)
            }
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
            Expr::Unit => f.write_str("()"),
            Expr::Int(number) => number.fmt(f),
            Expr::Add(left, right) => write!(f, "{} + {}", operand(left), operand(right)),
            Expr::Function(var, ty, body) => write!(f, "fun ({var} : {ty}) -> {body}"),
            Expr::Apply(function, argument) => {
                write!(f, "{} {}", operand(function), operand(argument))
            }
            Expr::Let(var, bound, body) => write!(f, "let {var} = {bound} in {body}"),
            Expr::Pair(first, second) => write!(f, "({}, {})", operand(first), operand(second)),
            Expr::Project(side, pair) => write!(f, "{} {}", side.pick("fst", "snd"), operand(pair)),
            Expr::Construct(constructor, argument) => {
                write!(f, "{constructor} {}", operand(argument))
            }
            Expr::Case { subject, constructor, var, body } => {
                write!(f, "match {subject} with {constructor} {var} -> {body}")
            }
            Expr::Path(path) => path.fmt(f),
            Expr::Evaluated(value) => value.fmt(f),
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
            Spec::Type(name, TypeSpec::Datatype(Datatype { original, constructor, argument })) => {
                write!(f, "type {name} = ")?;
                original.iter().try_for_each(|original| write!(f, "{original} = "))?;
                write!(f, "{constructor} of {}", Operand(argument))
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
            Signature::Functor(var, parameter, result) => {
                write!(f, "functor ({var} : {parameter}) => {result}")
            }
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
            Module::Functor(var, _, body) => write!(f, "functor ({var} : …) => {body}"),
            Module::Apply(_, functor, argument) => write!(f, "{functor} ({argument})"),
            Module::Seal(_, body, _) => write!(f, "({body} :> …)"),
            Module::Ascribe(body, _) => write!(f, "({body} <: …)"),
        }
    }
}
