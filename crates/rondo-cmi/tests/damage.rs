//! Whatever is done to a file, reading all of it ends, with a result or an error.

mod support;

use fastrand::Rng;
use rondo_cmi::{Error, Interface};
use support::built::{Data, NIL, block, file, labelled, link, list, module, named, path};
use support::built::{text, tuple, value, variable, variant};
use support::compiled::compile;

const ROUNDS: usize = 400;

fn read_all(bytes: &[u8]) -> Result<String, Error> {
    Interface::read(bytes)?.dump_with_locations()
}

/// Most changes are small ones in place. They keep the marshalling whole, and so reach the views
/// as another tag, number or shared object.
fn damage(random: &mut Rng, bytes: &mut Vec<u8>) {
    let at = random.usize(..bytes.len());
    match random.u8(..10) {
        0 => bytes[at] = random.u8(..),
        1 => bytes.insert(at, random.u8(..)),
        2 => drop(bytes.remove(at)),
        _ => bytes[at] ^= random.u8(1..8),
    }
}

fn check(original: &[u8]) {
    assert!(read_all(original).is_ok());
    let mut random = Rng::with_seed(1);
    let mut errors = 0;
    for _ in 0..ROUNDS {
        let mut bytes = original.to_vec();
        (0..random.u8(1..4)).for_each(|_| damage(&mut random, &mut bytes));
        errors += usize::from(read_all(&bytes).is_err());
        assert!(read_all(&original[..random.usize(..original.len())]).is_err());
    }
    assert!(0 < errors && errors < ROUNDS, "{errors} errors");
}

#[test]
fn a_built_interface() {
    let tags = list([block(0, [text("A"), block(0, [block(0, [Data::Shared(0)])])])]);
    let ty = labelled(0, tuple(list([link(named(path("t"))), variant(tags, variable(), false)])));
    let functor = block(2, [NIL, block(1, [list([value("v", ty)])])]);
    check(&file(list([module("F", functor), value("w", Data::Shared(0))])));
}

#[test]
fn compiled_interfaces() {
    let sources = ["attributes.mli", "classes.mli", "datatypes.mli", "modules.mli", "variants.mli"];
    sources.into_iter().filter_map(compile).for_each(|bytes| check(&bytes));
}
