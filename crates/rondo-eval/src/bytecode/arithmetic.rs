//! Arithmetic and comparison.

use std::cmp::Ordering;

use rondo_ir::{BoxedInt, Comparison, FloatOp, IntOp, tag};
use rondo_runtime::raw::Value;
use rondo_runtime::{FloatFunction, Nan};

use super::{Condition, Core, Cpu, FloatSource, Register, Source, Trap};

/// An operation on integers. `OP` is an [`IntOp`], cast to a number.
#[derive(Clone, Copy)]
pub(crate) struct Arithmetic<const OP: usize, A, B>(pub(crate) A, pub(crate) B);

impl<const OP: usize, A: Source, B: Source> Source for Arithmetic<OP, A, B> {
    #[inline(always)]
    unsafe fn value(self, cpu: &mut Cpu) -> Result<Value, Trap> {
        use IntOp::*;
        let (left, right) = (cpu.int(self.0)?, cpu.int(self.1)?);
        // Most operations work on the tagged words.
        let (a, b, count) = (left.0, right.0, right.as_int() as u32);
        Ok(match const { [Add, Sub, Mul, Div, Mod, And, Or, Xor, Lsl, Lsr, Asr][OP] } {
            Add => Value(a.wrapping_add(b).wrapping_sub(1)),
            Sub => Value(a.wrapping_sub(b).wrapping_add(1)),
            Mul => Value((a ^ 1).wrapping_mul(right.as_int() as usize) | 1),
            Div | Mod if right == Value::int(0) => return Err(Trap::DivisionByZero),
            Div => Value::int(left.as_int().checked_div(right.as_int()).unwrap_or(0)),
            Mod => Value::int(left.as_int().checked_rem(right.as_int()).unwrap_or(0)),
            And => Value(a & b),
            Or => Value(a | b),
            Xor => Value(a ^ b | 1),
            Lsl => Value((a ^ 1).wrapping_shl(count) | 1),
            Lsr => Value(a.wrapping_shr(count) | 1),
            Asr => Value((a as i64).wrapping_shr(count) as usize | 1),
        })
    }
}

#[derive(Clone, Copy)]
pub(crate) struct BoxedArithmetic {
    pub(crate) kind: BoxedInt,
    pub(crate) op: IntOp,
    pub(crate) left: Register,
    pub(crate) right: Register,
}

impl Source for BoxedArithmetic {
    #[inline(always)]
    unsafe fn value(self, cpu: &mut Cpu) -> Result<Value, Trap> {
        let narrow = self.kind == BoxedInt::Int32;
        let a = cpu.tagged(self.left, tag::CUSTOM)?.payload();
        let b = match self.op {
            IntOp::Lsl | IntOp::Lsr | IntOp::Asr => {
                cpu.int(self.right)?.as_int() & if narrow { 31 } else { 63 }
            }
            _ => cpu.tagged(self.right, tag::CUSTOM)?.payload(),
        };
        let result = match self.op {
            IntOp::Add => a.wrapping_add(b),
            IntOp::Sub => a.wrapping_sub(b),
            IntOp::Mul => a.wrapping_mul(b),
            IntOp::Div | IntOp::Mod if b == 0 => return Err(Trap::DivisionByZero),
            IntOp::Div => a.wrapping_div(b),
            IntOp::Mod => a.wrapping_rem(b),
            IntOp::And => a & b,
            IntOp::Or => a | b,
            IntOp::Xor => a ^ b,
            IntOp::Lsl => a << b,
            IntOp::Lsr if narrow => i64::from(a as u32 >> b),
            IntOp::Lsr => (a as u64 >> b) as i64,
            IntOp::Asr => a >> b,
        };
        Ok(cpu.heap().custom(self.kind.into(), result)?)
    }
}

/// Converts an integer, boxed or not, to a boxed one or, without a kind, to an `int`.
#[derive(Clone, Copy)]
pub(crate) struct Convert(pub(crate) Register, pub(crate) Option<BoxedInt>);

impl Source for Convert {
    #[inline(always)]
    unsafe fn value(self, cpu: &mut Cpu) -> Result<Value, Trap> {
        let value = self.0.value(cpu)?;
        let number = if value.is_int() {
            value.as_int()
        } else {
            cpu.tagged(self.0, tag::CUSTOM)?.payload()
        };
        match self.1 {
            Some(kind) => Ok(cpu.heap().custom(kind.into(), number)?),
            None => Ok(Value::int(number)),
        }
    }
}

/// An operation on floats. `OP` is a [`FloatOp`], cast to a number.
#[derive(Clone, Copy)]
pub(crate) struct FloatArithmetic<const OP: usize, A, B>(pub(crate) A, pub(crate) B);

impl<const OP: usize, A: FloatSource, B: FloatSource> FloatSource for FloatArithmetic<OP, A, B> {
    #[inline(always)]
    unsafe fn float(self, cpu: &mut Cpu) -> Result<f64, Trap> {
        use FloatOp::*;
        let (a, b) = (self.0.float(cpu)?, self.1.float(cpu)?);
        Ok(match const { [Add, Sub, Mul, Div][OP] } {
            Add => a + b,
            Sub => a - b,
            Mul => a * b,
            Div => a / b,
        })
    }
}

#[derive(Clone, Copy)]
pub(crate) struct FloatCall<A>(pub(crate) FloatFunction, pub(crate) A);

impl<A: FloatSource> FloatSource for FloatCall<A> {
    #[inline(always)]
    unsafe fn float(self, cpu: &mut Cpu) -> Result<f64, Trap> {
        Ok(self.0(self.1.float(cpu)?))
    }
}

#[derive(Clone, Copy)]
pub(crate) struct FloatOfInt(pub(crate) Register);

impl FloatSource for FloatOfInt {
    #[inline(always)]
    unsafe fn float(self, cpu: &mut Cpu) -> Result<f64, Trap> {
        Ok(cpu.int(self.0)?.as_int() as f64)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct IntOfFloat<A>(pub(crate) A);

impl<A: FloatSource> Source for IntOfFloat<A> {
    #[inline(always)]
    unsafe fn value(self, cpu: &mut Cpu) -> Result<Value, Trap> {
        Ok(Value::int(rondo_runtime::truncate(self.0.float(cpu)?)))
    }
}

/// Compares integers, or any values physically. `OP` is a [`Comparison`], cast to a number.
#[derive(Clone, Copy)]
pub(crate) struct Test<const OP: usize, A, B>(pub(crate) A, pub(crate) B);

impl<const OP: usize, A: Source, B: Source> Condition for Test<OP, A, B> {
    #[inline(always)]
    unsafe fn holds(self, cpu: &mut Cpu) -> Result<bool, Trap> {
        use Comparison::*;
        let comparison = const { [Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual][OP] };
        let (left, right) = (cpu.defined(self.0)?, cpu.defined(self.1)?);
        let is_physical = matches!(comparison, Equal | NotEqual);
        cpu.check(|| is_physical || left.is_int() && right.is_int(), Trap::WrongKind)?;
        let (a, b) = (left.0 as i64, right.0 as i64);
        Ok(match comparison {
            Equal => a == b,
            NotEqual => a != b,
            Less => a < b,
            LessEqual => a <= b,
            Greater => a > b,
            GreaterEqual => a >= b,
        })
    }
}

/// A set of the four ways in which two values can compare.
#[derive(Clone, Copy)]
pub(crate) struct Orderings(u8);

impl Orderings {
    const UNORDERED: u8 = 1;
    const LESS: u8 = 2;
    const GREATER: u8 = 4;
    const EQUAL: u8 = 8;

    /// Those for which a comparison gives `truth`.
    pub(crate) fn new(comparison: Comparison, truth: bool) -> Orderings {
        let set = match comparison {
            Comparison::Equal => Self::EQUAL,
            Comparison::NotEqual => !Self::EQUAL,
            Comparison::Less => Self::LESS,
            Comparison::LessEqual => Self::LESS | Self::EQUAL,
            Comparison::Greater => Self::GREATER,
            Comparison::GreaterEqual => Self::GREATER | Self::EQUAL,
        };
        Orderings(if truth { set } else { !set })
    }

    #[inline(always)]
    fn contains<T: PartialOrd>(self, a: T, b: T) -> bool {
        self.0 >> (u8::from(a <= b) + 2 * u8::from(a >= b)) & 1 == 1
    }
}

#[derive(Clone, Copy)]
pub(crate) struct FloatTest<A, B>(pub(crate) Orderings, pub(crate) A, pub(crate) B);

impl<A: FloatSource, B: FloatSource> Condition for FloatTest<A, B> {
    #[inline(always)]
    unsafe fn holds(self, cpu: &mut Cpu) -> Result<bool, Trap> {
        Ok(self.0.contains(self.1.float(cpu)?, self.2.float(cpu)?))
    }
}

/// Polymorphic `=`, `<` and the like.
#[derive(Clone, Copy)]
pub(crate) struct StructuralTest<B>(pub(crate) Orderings, pub(crate) Register, pub(crate) B);

impl<B: Source> Condition for StructuralTest<B> {
    #[inline(always)]
    unsafe fn holds(self, cpu: &mut Cpu) -> Result<bool, Trap> {
        let (left, right) = (cpu.defined(self.1)?, cpu.defined(self.2)?);
        if left.is_int() && right.is_int() {
            return Ok(self.0.contains(left.0 as i64, right.0 as i64));
        }
        Ok(match compare(cpu.core, left, right, Nan::Unordered)? {
            Some(ordering) => self.0.contains(ordering, Ordering::Equal),
            None => self.0.0 & Orderings::UNORDERED != 0,
        })
    }
}

/// Polymorphic `compare`.
#[derive(Clone, Copy)]
pub(crate) struct Compare<A, B>(pub(crate) A, pub(crate) B);

impl<A: Source, B: Source> Source for Compare<A, B> {
    #[inline(always)]
    unsafe fn value(self, cpu: &mut Cpu) -> Result<Value, Trap> {
        let (left, right) = (cpu.defined(self.0)?, cpu.defined(self.1)?);
        let ordering = if left.is_int() && right.is_int() {
            (left.0 as i64).cmp(&(right.0 as i64))
        } else {
            compare(cpu.core, left, right, Nan::Least)?.unwrap_or(Ordering::Equal)
        };
        Ok(Value::int(ordering as i64))
    }
}

#[inline(never)]
unsafe fn compare(
    core: &mut Core,
    left: Value,
    right: Value,
    nan: Nan,
) -> Result<Option<Ordering>, Trap> {
    let ordering = core.runtime.compare([left, right], nan, &core.interrupt);
    ordering.map_err(|failure| core.fail(failure))
}

#[derive(Clone, Copy)]
pub(crate) struct SameString<B> {
    pub(crate) left: Register,
    pub(crate) right: B,
    pub(crate) truth: bool,
}

impl<B: Source> Condition for SameString<B> {
    #[inline(always)]
    unsafe fn holds(self, cpu: &mut Cpu) -> Result<bool, Trap> {
        let left = cpu.tagged(self.left, tag::STRING)?;
        Ok(left.same_string(cpu.tagged(self.right, tag::STRING)?) == self.truth)
    }
}
