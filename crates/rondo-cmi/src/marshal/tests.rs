use ruzstd::encoding::{CompressionLevel, compress_to_vec};

use super::{Contents, Heap, Input, Word, unmarshal};
use crate::Damage;

fn small(payload: &[u8]) -> Vec<u8> {
    let header = [0x8495_a6be, payload.len() as u32, 0, 0, 0].map(u32::to_be_bytes);
    [header.as_flattened(), payload].concat()
}

fn compressed(payload: &[u8], claimed_length: u64) -> Vec<u8> {
    let data = compress_to_vec(payload, CompressionLevel::Fastest);
    let number = |number: u64| -> Vec<u8> {
        let digit = |at: u32| (number >> (7 * at)) as u8 & 0x7f | u8::from(at > 0) << 7;
        (0..9).rev().map(digit).collect()
    };
    let numbers = [number(data.len() as u64), number(claimed_length), vec![0; 3]].concat();
    [vec![0x84, 0x95, 0xa6, 0xbd, 5 + numbers.len() as u8], numbers, data].concat()
}

fn read(bytes: &[u8]) -> Result<(Heap, Word), Damage> {
    let mut heap = Heap::default();
    let root = unmarshal(&mut Input(bytes), &mut heap)?;
    Ok((heap, root))
}

fn show(bytes: &[u8]) -> Result<String, Damage> {
    fn tree(heap: &Heap, word: Word) -> String {
        match heap.contents(word) {
            Contents::Int(number) => number.to_string(),
            Contents::Text(text) => format!("'{text}'"),
            Contents::Block(tag, fields) => {
                let fields: Vec<String> = fields.iter().map(|&it| tree(heap, it)).collect();
                format!("{tag}({})", fields.join(" "))
            }
            Contents::Foreign => unreachable!(),
        }
    }
    read(bytes).map(|(heap, root)| tree(&heap, root))
}

#[track_caller]
fn check(payload: &[u8], expected: &str) {
    assert_eq!(show(&small(payload)).unwrap(), expected);
}

#[test]
fn integers_of_each_width() {
    check(b"\x7f", "63");
    check(b"\x00\xff", "-1");
    check(b"\x01\x80\x00", "-32768");
    for number in [(1 << 29) - 1, 1 << 29, -(1 << 29), -(1 << 29) - 1, i32::MIN] {
        check(&[&[2][..], &number.to_be_bytes()].concat(), &number.to_string());
    }
    check(b"\x03\xc0\0\0\0\0\0\0\x01", "-4611686018427387903");
}

#[test]
fn strings_of_each_width() {
    check(b"\x20", "''");
    for payload in [&b"\x22ab"[..], b"\x09\x02ab", b"\x0a\0\0\0\x02ab", b"\x15\0\0\0\0\0\0\0\x02ab"]
    {
        check(payload, "'ab'");
    }
}

#[test]
fn a_string_is_utf8_or_else_latin1_and_keeps_its_bytes() {
    for payload in [&b"\x24caf\xe9"[..], b"\x25caf\xc3\xa9"] {
        let (heap, root) = read(&small(payload)).unwrap();
        assert_eq!(heap.contents(root), Contents::Text("café"));
        assert_eq!(heap.bytes(root).unwrap(), payload[1..]);
    }
}

#[test]
fn blocks_of_each_width() {
    check(b"\xb2\x91\x41\x85\xa0\x42\x43", "2(1(1) 5() 0(2 3))");
    check(b"\x08\0\0\x07\x20\x41", "32(1)");
    check(b"\x13\0\0\0\0\0\0\x04\x20\x41", "32(1)");
}

#[test]
fn sharing_counts_back_over_strings_and_blocks_with_fields() {
    for shared in [&b"\x04\x02"[..], b"\x05\0\x02", b"\x06\0\0\0\x02", b"\x14\0\0\0\0\0\0\0\x02"] {
        check(
            &[b"\xd0\x21a\x80\x02\x7f\0\0\0\x21b", shared].concat(),
            "0('a' 0() 2130706432 'b' 'a')",
        );
    }
}

#[test]
fn a_block_may_contain_itself() {
    let (heap, root) = read(&small(b"\x90\x04\x01")).unwrap();
    assert_eq!(heap.contents(root), Contents::Block(0, &[root]));
}

#[test]
fn depth_needs_no_stack() {
    let payload = [[0xa0].repeat(200_000), [0x40].repeat(200_001)].concat();
    let (heap, root) = read(&small(&payload)).unwrap();
    let first_field = |&word: &Word| match heap.contents(word) {
        Contents::Block(0, &[first, _]) => Some(first),
        _ => None,
    };
    assert_eq!(std::iter::successors(Some(root), first_field).count(), 200_001);
}

#[test]
fn the_big_header() {
    let bytes = [&b"\x84\x95\xa6\xbf\0\0\0\0"[..], &1u64.to_be_bytes(), &[0; 16], b"\x47"].concat();
    assert_eq!(show(&bytes).unwrap(), "7");
}

#[test]
fn compressed_sharing_counts_from_the_start() {
    assert_eq!(show(&compressed(b"\xb0\x21a\x21b\x04\x01", 7)).unwrap(), "0('a' 'b' 'a')");
}

#[test]
fn a_compressed_payload_must_have_the_length_that_it_claims() {
    assert_eq!(show(&compressed(b"\x41", 2)), Err(Damage::Compression));
    assert_eq!(show(&compressed(b"\x41", 1 << 60)), Err(Damage::TooLarge));
    let blocks = [0x90].repeat(1 << 19);
    assert_eq!(show(&compressed(&blocks, 10)), Err(Damage::Compression));
    assert_eq!(show(&compressed(&blocks, 1 << 23)), Err(Damage::TooLarge));
}

#[test]
fn a_small_payload_may_compress_without_limit() {
    let payload = [&b"\x0a\0\x02\0\0"[..], &[b'a'].repeat(1 << 17)].concat();
    let (heap, root) = read(&compressed(&payload, payload.len() as u64)).unwrap();
    assert_eq!(heap.bytes(root).unwrap(), payload[5..]);
}

#[test]
fn sizes_beyond_the_input_are_refused() {
    let blocks_that_only_fit_apart = b"\xb0\xb0\x40\x40\x40";
    for payload in
        [&b"\x08\xff\xff\xfc\0"[..], b"\x15\xff\0\0\0\0\0\0\0", blocks_that_only_fit_apart, b""]
    {
        assert_eq!(show(&small(payload)), Err(Damage::Truncated));
    }
}

#[test]
fn what_no_interface_holds_is_refused() {
    let (float, two_values) = (b"\x0c\0\0\0\0\0\0\0\0", b"\x40\x40");
    for payload in [&float[..], two_values, b"\x90\x04\x00", b"\x90\x04\x02"] {
        assert_eq!(show(&small(payload)), Err(Damage::Marshalling));
    }
    assert_eq!(show(b"text, and not a header"), Err(Damage::Marshalling));
}

#[test]
fn damaged_compression_is_an_error_or_a_value() {
    let list: Vec<u8> =
        (0..300).flat_map(|at| [0xa0, 0x21, b'a' + (at * at % 23) as u8]).chain([0x40]).collect();
    let original = compressed(&list, list.len() as u64);
    assert!(read(&original).is_ok());
    let mut random = fastrand::Rng::with_seed(1);
    let outcomes = (0..1000).map(|_| {
        let mut bytes = original.clone();
        bytes[random.usize(..original.len())] = random.u8(..);
        read(&bytes).err()
    });
    assert!(outcomes.filter(|&it| it == Some(Damage::Compression)).count() > 0);
}
