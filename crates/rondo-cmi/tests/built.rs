//! Forms that a compiler seldom writes, and forms that it never does.

mod support;

use expect_test::{Expect, expect};
use rondo_cmi::{Damage, Error, Interface, ItemKind, Path, Result, Type};
use support::built::Data::{self, Int, Shared};
use support::built::*;

fn dump(items: Data) -> Result<String> {
    Interface::read(&file(items))?.dump()
}

fn dump_type(ty: Data) -> Result<String> {
    dump(list([value("v", ty)]))
}

fn check_type(ty: Data, expected: Expect) {
    expected.assert_eq(dump_type(ty).unwrap().lines().last().unwrap());
}

fn damaged(damage: Damage) -> Result<String> {
    Err(Error::Damaged(damage))
}

/// A possible tag, which has since become `decision`.
fn either(name: &str, argument: &str, decision: Data) -> Data {
    block(0, [text(name), possible(argument, decision)])
}

fn possible(argument: &str, decision: Data) -> Data {
    block(1, [Int(0), list([named(path(argument))]), Int(0), block(0, [decision])])
}

#[test]
fn an_interface_can_be_shared_between_threads() {
    let interface = Interface::read(&file(NIL)).unwrap();
    let name = std::thread::scope(|scope| scope.spawn(|| interface.name()).join().unwrap());
    assert_eq!(name, "Built");
}

#[test]
fn another_version_is_named() {
    let error = |magic: &str| format!("{}\n", Interface::read(magic.as_bytes()).unwrap_err());
    let magics = ["I022", "I025", "I029", "I034", "I036", "I099", "O035", "I0x5", "I0", "I035"];
    expect![[r#"
        the compiled interface is from an OCaml older than 4.08 (format 22); only 4.13, 4.14 and 5.3 can be read
        the compiled interface is from OCaml 4.08; only 4.13, 4.14 and 5.3 can be read
        the compiled interface is from OCaml 4.12; only 4.13, 4.14 and 5.3 can be read
        the compiled interface is from OCaml 5.2; only 4.13, 4.14 and 5.3 can be read
        the compiled interface is from OCaml 5.4; only 4.13, 4.14 and 5.3 can be read
        the compiled interface is from an OCaml newer than 5.4 (format 99); only 4.13, 4.14 and 5.3 can be read
        the compiled interface is damaged: it does not begin as a `.cmi` file does
        the compiled interface is damaged: it does not begin as a `.cmi` file does
        the compiled interface is damaged: it does not begin as a `.cmi` file does
        the compiled interface is damaged: it ends too soon
    "#]].assert_eq(&magics.map(|end| error(&format!("Caml1999{end}"))).concat());
}

#[test]
fn links_lead_to_one_node() {
    let ty = tuple(list([link(link(labelled(0, variable()))), Shared(0), variable()]));
    check_type(ty, expect!["val v/1 : ('_/1 * '_/1 * '_/2)"]);
}

#[test]
fn a_row_is_flattened_and_its_decided_tags_are_followed() {
    let present = block(0, [block(0, [named(path("later"))])]);
    let tags = list([
        either("D", "first", possible("second", Int(1))),
        either("C", "first", present),
        either("B", "first", Int(0)),
    ]);
    let extension = variant(list([either("A", "only", Int(1))]), variable(), true);
    check_type(
        variant(tags, link(extension), false),
        expect![
            "val v/1 : [ `A? of only/1 `B absent `C of first/1 `D? of first/1 & second/1 ..'_/1 ]"
        ],
    );
}

#[test]
fn an_object_has_only_its_public_methods() {
    let cell = |contents| block(0, [contents]);
    let fields = [("shown", cell(cell(Int(1)))), ("private", cell(Int(0))), ("absent", Int(2))];
    let fields = fields.into_iter().rfold(node(NIL), |rest, (name, access)| {
        link(node(block(5, [text(name), access, variable(), rest])))
    });
    check_type(node(block(4, [fields, cell(NIL)])), expect!["val v/1 : < shown : '_/1; >"]);
}

#[test]
fn a_path_may_name_an_inline_record() {
    let extension = block(3, [path("E"), NIL]);
    let ty = named(block(3, [extension, block(0, [text("C")])]));
    let interface = Interface::read(&file(list([value("v", ty)]))).unwrap();
    let ItemKind::Value(id) = interface.items(interface.signature()).unwrap()[0].kind else {
        panic!()
    };
    let Ok(Type::Constructor(applied)) = interface.ty(interface.value(id).unwrap().ty) else {
        panic!()
    };
    let Path::ConstructorRecord(owner, "C") = applied.path else { panic!() };
    assert!(matches!(*owner, Path::ExtensionRecord(_)));
}

#[test]
fn an_item_may_be_hidden() {
    let Data::Block(tag, mut fields) = value("v", variable()) else { panic!() };
    fields[2] = Int(1);
    expect![[r#"
        unit Built
        val v/1 [hidden] : '_/1
    "#]]
    .assert_eq(&dump(list([Data::Block(tag, fields)])).unwrap());
}

#[test]
fn damage_is_found_only_in_what_is_decoded() {
    let items = list([value("good", variable()), value("bad", Int(7))]);
    let interface = Interface::read(&file(items)).unwrap();
    let decodes = |kind| matches!(kind, ItemKind::Value(id) if interface.value(id).is_ok());
    let items = interface.items(interface.signature()).unwrap();
    assert_eq!(items.into_iter().map(|item| decodes(item.kind)).collect::<Vec<_>>(), [true, false]);
}

#[test]
fn an_id_from_a_larger_interface_is_an_error() {
    let large =
        Interface::read(&file(list([value("a", variable()), value("b", variable())]))).unwrap();
    let ItemKind::Value(id) = large.items(large.signature()).unwrap()[1].kind else { panic!() };
    assert!(Interface::read(&file(NIL)).unwrap().value(id).is_err());
}

#[test]
fn endless_lists_links_and_rows_are_damage() {
    let endless = damaged(Damage::TooLarge);
    assert_eq!(dump(labelled(0, block(0, [value("v", variable()), Shared(0)]))), endless);
    assert_eq!(dump_type(labelled(0, link(Shared(0)))), endless);
    assert_eq!(dump_type(labelled(0, variant(NIL, Shared(0), true))), endless);
    let tag = block(0, [text("A"), labelled(0, possible("t", Shared(0)))]);
    assert_eq!(dump_type(variant(list([tag]), variable(), true)), endless);
    let field = labelled(0, node(block(5, [text("m"), Int(1), variable(), Shared(0)])));
    assert_eq!(dump_type(node(block(4, [field, block(0, [NIL])]))), endless);
}

#[test]
fn a_path_or_a_module_that_contains_itself_is_damage() {
    // The long name gives the file a budget that outlasts the limit on depth.
    let padded = |item| list([value(&"x".repeat(20_000), variable()), item]);
    let too_deep = damaged(Damage::TooDeep);
    assert_eq!(
        dump(padded(value("v", named(labelled(0, block(1, [Shared(0), text("t")])))))),
        too_deep
    );
    assert_eq!(dump(padded(module("F", labelled(0, block(2, [NIL, Shared(0)]))))), too_deep);
    assert_eq!(
        dump(padded(module("M", labelled(0, block(1, [list([module("M", Shared(0))])]))))),
        too_deep
    );
}

/// Sixty levels, each of which has the one below it twice.
fn doubled(leaf: Data, pair: fn(Data, Data) -> Data) -> Data {
    (0..60).fold(leaf, |below, level| pair(labelled(level, below), Shared(level)))
}

#[test]
fn sharing_cannot_make_a_path_or_a_signature_vast() {
    let path = doubled(path("F"), |functor, argument| block(2, [functor, argument]));
    assert_eq!(dump_type(named(path)), damaged(Damage::TooLarge));
    let ty = doubled(block(1, [NIL]), |a, b| block(1, [list([module("A", a), module("B", b)])]));
    assert_eq!(dump(list([module("M", ty)])), damaged(Damage::TooLarge));
}

#[test]
fn a_type_keeps_its_sharing() {
    let ty = doubled(variable(), |left, right| tuple(list([left, right])));
    assert!(dump_type(ty).unwrap().len() < 10_000);
}
