//! The base types, their constants and their operators. No paper has them, and none minds them.

use std::fmt;
use std::rc::Rc;

use crate::evaluation::Ending;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Base {
    Unit,
    Int,
    Bool,
    String,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Constant {
    Unit,
    Int(i64),
    Bool(bool),
    String(Rc<[u8]>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Operator {
    pub symbol: &'static str,
    /// The type of both operands.
    pub operand: Base,
    pub result: Base,
}

impl Base {
    const ALL: [Base; 4] = [Base::Unit, Base::Int, Base::Bool, Base::String];

    pub(crate) fn named(name: &str) -> Option<Base> {
        Base::ALL.into_iter().find(|base| base.name() == name)
    }

    fn name(self) -> &'static str {
        match self {
            Base::Unit => "unit",
            Base::Int => "int",
            Base::Bool => "bool",
            Base::String => "string",
        }
    }

    /// The one of `names` that stands at this type's place in the declaration above.
    pub(crate) fn pick(self, names: [&'static str; 4]) -> &'static str {
        names[self as usize]
    }
}

impl Constant {
    pub(crate) fn base(&self) -> Base {
        match self {
            Constant::Unit => Base::Unit,
            Constant::Int(_) => Base::Int,
            Constant::Bool(_) => Base::Bool,
            Constant::String(_) => Base::String,
        }
    }

    /// Whether it needs parentheses as an operand.
    pub(crate) fn is_negative(&self) -> bool {
        matches!(self, Constant::Int(..0))
    }
}

impl Operator {
    const ARITHMETIC: [&str; 5] = ["+", "-", "*", "/", "mod"];
    const COMPARISONS: [&str; 6] = ["=", "<>", "<", ">", "<=", ">="];
    /// A string that doubles at each step would exhaust the memory long before the steps.
    const LONGEST_STRING: usize = 1 << 12;

    /// The calculi have no polymorphism. So a comparison is of integers, unless an operand is a
    /// `literal` of another type.
    pub(crate) fn named(name: &str, literal: Option<&Constant>) -> Option<Operator> {
        let among = |symbols: &[&'static str]| symbols.iter().copied().find(|&it| it == name);
        let operator = |operand, result| move |symbol| Operator { symbol, operand, result };
        let compared = literal.map_or(Base::Int, Constant::base);
        (among(&Operator::ARITHMETIC).map(operator(Base::Int, Base::Int)))
            .or(among(&Operator::COMPARISONS).map(operator(compared, Base::Bool)))
            .or(among(&["^"]).map(operator(Base::String, Base::String)))
    }

    pub(crate) fn equality(operand: Base) -> Operator {
        Operator { symbol: "=", operand, result: Base::Bool }
    }

    /// Addition has a rule of its own in each system, and the other operators share one.
    pub(crate) fn rule(self, addition: &'static str, other: &'static str) -> &'static str {
        if self.symbol == "+" { addition } else { other }
    }

    pub(crate) fn apply(self, left: &Constant, right: &Constant) -> Result<Constant, Ending> {
        use Constant::{Bool, Int, String};
        // On 63 bits, as in Rondo.
        let int = |number: i64| Int((number << 1) >> 1);
        Ok(match (self.symbol, left, right) {
            _ if left.base() != self.operand || right.base() != self.operand => {
                return Err(Ending::Stuck);
            }
            ("+", Int(left), Int(right)) => int(left.wrapping_add(*right)),
            ("-", Int(left), Int(right)) => int(left.wrapping_sub(*right)),
            ("*", Int(left), Int(right)) => int(left.wrapping_mul(*right)),
            ("/" | "mod", _, Int(0)) => return Err(Ending::Raises("Division_by_zero")),
            ("/", Int(left), Int(right)) => int(left.wrapping_div(*right)),
            ("mod", Int(left), Int(right)) => int(left.wrapping_rem(*right)),
            ("^", String(left), String(right)) => match left.len() + right.len() {
                ..=Operator::LONGEST_STRING => String([&left[..], right].concat().into()),
                _ => return Err(Ending::OutOfSteps),
            },
            ("=", ..) => Bool(left == right),
            ("<>", ..) => Bool(left != right),
            ("<", ..) => Bool(left < right),
            (">", ..) => Bool(left > right),
            ("<=", ..) => Bool(left <= right),
            (">=", ..) => Bool(left >= right),
            _ => return Err(Ending::Stuck),
        })
    }
}

impl fmt::Display for Base {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl fmt::Display for Operator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.symbol)
    }
}

/// In OCaml's notation.
impl fmt::Display for Constant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Constant::Unit => f.write_str("()"),
            Constant::Int(number) => number.fmt(f),
            Constant::Bool(truth) => truth.fmt(f),
            Constant::String(bytes) => {
                f.write_str("\"")?;
                bytes.iter().try_for_each(|&byte| match byte {
                    b'"' | b'\\' => write!(f, "\\{}", char::from(byte)),
                    b'\n' => f.write_str("\\n"),
                    b' '..=b'~' => char::from(byte).fmt(f),
                    _ => write!(f, "\\{byte:03}"),
                })?;
                f.write_str("\"")
            }
        }
    }
}
