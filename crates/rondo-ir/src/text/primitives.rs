//! A name for every primitive. OCaml has none for some, such as `<` on integers.

use rustc_hash::FxHashMap;

use crate::{Access, BoxedInt, Comparand, Comparison, EffectOp, FloatOp, IntOp, Primitive, Width};

const SHORT: [(&str, Primitive); 10] = [
    ("+", Primitive::Int(IntOp::Add)),
    ("-", Primitive::Int(IntOp::Sub)),
    ("*", Primitive::Int(IntOp::Mul)),
    ("+.", Primitive::Float(FloatOp::Add)),
    ("*.", Primitive::Float(FloatOp::Mul)),
    ("==", Primitive::Test(Comparison::Equal, Comparand::Int)),
    ("<", Primitive::Test(Comparison::Less, Comparand::Int)),
    ("<.", Primitive::Test(Comparison::Less, Comparand::Float)),
    ("get", Primitive::ArrayGet(Access::Safe)),
    ("put", Primitive::ArraySet(Access::Safe)),
];

pub(super) fn name(primitive: Primitive) -> String {
    match (SHORT.iter().find(|(_, short)| *short == primitive), primitive) {
        (Some(&(name, _)), _) => name.into(),
        (_, Primitive::Routine(routine)) => routine.name().into(),
        _ => own_name(primitive),
    }
}

/// `Test(Less, Int)` is `Test.Less.Int`.
fn own_name(primitive: Primitive) -> String {
    format!("{primitive:?}").replace(['(', ','], ".").replace([')', ' '], "")
}

/// Finds primitives by any of their names. Its table is built when it is first needed.
#[derive(Default)]
pub(super) struct Primitives(Option<FxHashMap<String, Primitive>>);

impl Primitives {
    pub(super) fn find(&mut self, name: &str) -> Option<Primitive> {
        let short = SHORT.iter().find(|(short, _)| *short == name).map(|&(_, primitive)| primitive);
        short.or_else(|| Primitive::from_name(name)).or_else(|| {
            let table = || in_line().into_iter().map(|it| (own_name(it), it)).collect();
            self.0.get_or_insert_with(table).get(name).copied()
        })
    }
}

/// Every primitive that is not a routine.
fn in_line() -> Vec<Primitive> {
    use Primitive::*;
    let mut all = vec![Identity, Ignore, Apply, ReverseApply, Raise, And, Or, Not, IsInt, Force];
    all.extend([Negate, FloatNegate, FloatAbs, FloatSqrt, FloatOfInt, IntOfFloat, IntOfBoxed]);
    all.extend([MakeRef, FieldAt, SetFieldAt, ArrayLength, StringLength]);
    all.extend(EffectOp::ALL.map(Effect));
    all.extend(IntOp::ALL.map(Int));
    all.extend([FloatOp::Add, FloatOp::Sub, FloatOp::Mul, FloatOp::Div].map(Float));
    for kind in BoxedInt::ALL {
        all.extend(IntOp::ALL.map(|operation| Boxed(kind, operation)));
        all.extend([BoxedNegate(kind), BoxedOfInt(kind), BoxedOfBoxed(kind)]);
    }
    for comparand in [Comparand::Any, Comparand::Int, Comparand::Float, Comparand::String] {
        all.extend(Comparison::ALL.map(|comparison| Test(comparison, comparand)));
        all.push(Compare(comparand));
    }
    for byte in u8::MIN..=u8::MAX {
        all.extend([Field(byte), SetField(byte), Offset(byte as i8), OffsetRef(byte as i8)]);
    }
    for access in [Access::Safe, Access::Unsafe] {
        let families = [ArrayGet, ArraySet, FloatArrayGet, FloatArraySet, StringGet, StringSet];
        all.extend(families.map(|family| family(access)));
    }
    for width in [Width::Bits16, Width::Bits32, Width::Bits64] {
        all.extend([StringLoad(width), StringStore(width)]);
    }
    all
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Routine;

    #[test]
    fn every_name_finds_its_primitive() {
        let mut primitives = Primitives::default();
        let routines = Routine::ALL.iter().copied().map(Primitive::Routine);
        for primitive in in_line().into_iter().chain(routines) {
            assert_eq!(primitives.find(&name(primitive)), Some(primitive));
        }
    }
}
