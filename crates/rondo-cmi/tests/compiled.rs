//! The sources in `test_data` read the same whichever OCaml compiles them: most as a `.dump`.

mod support;

use expect_test::expect_file;
use rondo_cmi::{Interface, ItemKind, Members, Position, Result};
use support::compiled::{compile, test_data};

fn read(source: &str) -> Option<Interface> {
    Some(Interface::read(&compile(source)?).unwrap())
}

fn check(source: &str, dump: fn(&Interface) -> Result<String>) {
    let Some(interface) = read(source) else { return };
    let expected = test_data().join(source).with_extension("dump");
    expect_file![expected].assert_eq(&dump(&interface).unwrap());
}

#[test]
fn values() {
    check("values.mli", Interface::dump);
}

#[test]
fn datatypes() {
    check("datatypes.mli", Interface::dump);
}

#[test]
fn variance() {
    check("variance.mli", Interface::dump);
}

#[test]
fn extensions() {
    check("extensions.mli", Interface::dump);
}

#[test]
fn variants() {
    check("variants.mli", Interface::dump);
}

#[test]
fn objects() {
    check("objects.mli", Interface::dump);
}

#[test]
fn classes() {
    check("classes.mli", Interface::dump);
}

#[test]
fn modules() {
    check("modules.mli", Interface::dump);
}

#[test]
fn attributes() {
    check("attributes.mli", Interface::dump);
}

#[test]
fn inferred_types() {
    check("inferred.ml", Interface::dump);
}

#[test]
fn locations() {
    check("locations.mli", Interface::dump_with_locations);
}

#[test]
fn an_offset_counts_from_the_start_of_the_file() {
    let Some(interface) = read("locations.mli") else { return };
    let location = interface.items(interface.signature()).unwrap()[1].location.unwrap();
    assert_eq!(location.start, Position { line: 2, column: 0, offset: 16 });
}

#[test]
fn a_type_is_listed_with_its_arity_and_its_members() {
    let Some(interface) = read("members.mli") else { return };
    let items = interface.items(interface.signature()).unwrap();
    let outline = |name| match &items.iter().find(|item| item.ident.name == name).unwrap().kind {
        ItemKind::Type { arity, members, .. } => (*arity, members.clone()),
        other => panic!("{other:?}"),
    };
    assert_eq!(outline("both"), (2, Members::None));
    assert_eq!(outline("never"), (0, Members::Constructors(vec![])));
    assert_eq!(outline("colour"), (0, Members::Constructors(vec!["Red", "Green"])));
    assert_eq!(outline("box"), (1, Members::Fields(vec!["label", "contents"])));
}

#[test]
fn a_unit_has_one_digest_in_all_that_import_it() {
    let Some((one, other)) = read("values.mli").zip(read("modules.mli")) else { return };
    let digest = |interface: &Interface, name| {
        interface.imports().unwrap().iter().find(|it| it.name == name).unwrap().digest.unwrap()
    };
    assert_eq!(digest(&one, "Stdlib"), digest(&other, "Stdlib"));
    assert_ne!(digest(&one, "Values"), digest(&other, "Modules"));
}
