//! Primitives that try what the raw interface would let them do.

use rondo_ir::tag;

use super::{Implementation, Primitive, Runtime, Value};
use crate::{Capture, Host, Settings, raw};

fn runtime() -> Runtime {
    let host = Host::captured(Vec::new(), b"", &Capture::default(), &Capture::default());
    Runtime::new(
        host,
        Settings { max_heap_bytes: 1 << 30, is_stressed: false, owns_process: false },
    )
}

/// Calls a primitive on a constant: the pair of 1 and 2.
fn call(primitive: Primitive) {
    let mut runtime = runtime();
    runtime.arguments[0] = runtime.heap_mut().statics.block(0, &[1, 2].map(raw::Value::int));
    // SAFETY: the heap is new, and the arguments are a static block and integers.
    unsafe { runtime.call(Implementation(primitive)) }.unwrap();
}

#[test]
fn a_block_is_lent_only_as_its_tag_says() {
    call(|rt, args| {
        let mut lengths = |tag| {
            let block = rt.heap.blank(2, tag).unwrap();
            [block.fields().len(), block.words().len(), args.bytes(block).len()]
        };
        assert_eq!(lengths(0), [2, 0, 0]);
        assert_eq!(lengths(tag::FLOAT_ARRAY), [0, 2, 0]);
        assert_eq!(lengths(tag::ABSTRACT), [0, 0, 16]);
        assert_eq!(lengths(tag::STRING), [0, 0, 15]);
        assert_eq!(lengths(tag::CONTINUATION), [0, 0, 0]);
        let number = Value::int(7);
        assert_eq!([number.fields().len(), number.words().len(), args.bytes(number).len()], [0; 3]);
        Ok(Value::UNIT)
    });
}

#[test]
fn a_string_with_wrong_padding_stays_within_its_block() {
    call(|rt, args| {
        let (empty, string) = (rt.heap.blank(0, tag::STRING)?, rt.heap.string(b"abc")?);
        args.padded_mut(string)[0] = [0xFF; 8];
        assert!(args.bytes(empty).is_empty() && args.bytes(string).is_empty());
        Ok(Value::UNIT)
    });
}

#[test]
fn a_copy_forges_neither_values_nor_continuations() {
    call(|rt, args| {
        let (pair, float) = (args.get(0), rt.heap.float(1.5)?);
        assert!(rt.heap.join(0, &[(pair, 0..2)], args)?.is_some());
        assert!(rt.heap.join(0, &[(pair, 1..3)], args)?.is_none());
        assert!(rt.heap.join(0, &[(pair, 0..2), (float, 0..1)], args)?.is_none());
        assert!(rt.heap.join(tag::CONTINUATION, &[(pair, 0..2)], args)?.is_none());
        Ok(Value::UNIT)
    });
}

#[test]
#[should_panic = "a constant was assigned"]
fn a_constant_cannot_come_to_point_into_the_heap() {
    call(|rt, args| {
        let young = rt.heap.float(1.5)?;
        rt.heap.store(&args.get(0).fields()[0], young);
        Ok(Value::UNIT)
    });
}

#[test]
#[should_panic = "no room was reserved"]
fn room_must_really_have_been_reserved() {
    call(|rt, _| Ok(rt.heap.reserved_blank(1 << 24, 0)));
}

#[test]
#[should_panic = "assertion failed"]
fn bytes_are_not_copied_past_the_end() {
    call(|rt, args| {
        let string = rt.heap.string(b"abcd")?;
        args.copy_bytes(string, 0..4, string, 1);
        Ok(Value::UNIT)
    });
}
