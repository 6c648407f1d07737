//! Prints the states of the reduction, and its result.

use std::fmt;

use super::{Extended, Frame};
use crate::base::Constant;
use crate::fragment::Expr;

impl fmt::Display for Extended {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Extended::Var(var) => var.fmt(f),
            Extended::Member(owner, name) => write!(f, "{owner}.{name}"),
            Extended::Apply(functor, argument) => write!(f, "{functor}({argument})"),
        }
    }
}

/// `κ{e}`, with the braces shown unless the context is empty.
pub(super) struct Plugged<'a>(pub &'a [Frame], pub &'a dyn fmt::Display);

impl fmt::Display for Plugged<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((frame, inner)) = self.0.split_first() else { return self.1.fmt(f) };
        let (open, close) = if inner.is_empty() { ("{", "}") } else { ("(", ")") };
        let hole = Enclosed(open, Plugged(inner, self.1), close);
        match frame {
            Frame::Function(argument) => write!(f, "{hole} {}", argument.as_operand()),
            Frame::Argument(function) => write!(f, "{} {hole}", function.as_operand()),
            Frame::LeftOperand(operator, right) => {
                write!(f, "{hole} {operator} {}", right.as_operand())
            }
            Frame::RightOperand(operator, left) => {
                write!(f, "{} {operator} {hole}", left.as_operand())
            }
            Frame::If(yes, no) => {
                write!(f, "if {hole} then {}", yes.as_operand())?;
                no.iter().try_for_each(|no| write!(f, " else {no}"))
            }
            Frame::First(second) => write!(f, "({hole}, {})", second.as_operand()),
            Frame::Second(first) => write!(f, "({}, {hole})", first.as_operand()),
            Frame::Project(side) => write!(f, "{} {hole}", side.pick("fst", "snd")),
            Frame::Construct(name) => write!(f, "{name} {hole}"),
            Frame::Case(case) => write!(f, "match {hole} with {}", case.arms()),
            Frame::Let(var, body) => write!(f, "let {var} = {hole} in {body}"),
        }
    }
}

struct Enclosed<'a>(&'static str, Plugged<'a>, &'static str);

impl fmt::Display for Enclosed<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}{}", self.0, self.1, self.2)
    }
}

/// A value in OCaml's notation.
pub(super) struct Shown<'a>(pub &'a Expr);

impl fmt::Display for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Expr::Function(..) => f.write_str("<fun>"),
            Expr::Pair(first, second) => write!(f, "({}, {})", Shown(first), Shown(second)),
            Expr::Construct(constructor, argument) => match **argument {
                Expr::Construct(..) | Expr::Constant(Constant::Int(..0)) => {
                    write!(f, "{} ({})", constructor.name, Shown(argument))
                }
                _ => write!(f, "{} {}", constructor.name, Shown(argument)),
            },
            atom => atom.fmt(f),
        }
    }
}
