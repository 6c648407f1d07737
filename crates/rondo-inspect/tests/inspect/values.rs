use expect_test::{Expect, expect};
use rondo_eval::{Capture, Host, Machine, Options, Outcome};
use rondo_inspect::Inspector;
use rondo_ir::Global;
use rondo_names::{Name, Names};

fn inspect(phrase: &str, ask: impl FnOnce(&mut Inspector<'_, '_>, &Names) -> String) -> String {
    rondo_fixture::session(phrase, |phrases| {
        let (visible, weak) = (phrases.visible(), phrases.weak_variables().1);
        let names = phrases.types().names().clone();
        ask(&mut Inspector::new(phrases.types(), visible, 0, &weak), &names)
    })
}

/// Expects the answer to a phrase, in which `it` has the value of an expression of the core IR.
fn check(phrase: &str, value: &str, expected: Expect) {
    let output = Capture::default();
    let host = Host::captured(Vec::new(), b"", &output, &output);
    let mut machine = Machine::new(host, Options::default());
    let program = rondo_ir::text::read(&format!("(set $0 {value})")).unwrap();
    assert_eq!(machine.run(&program), Outcome::Finished);
    expected.assert_eq(&inspect(phrase, |inspector, names| {
        let value_of = |name| (name == names.intern("it")).then(|| machine.global(Global(0)));
        inspector.definitions(Name::UNDERSCORE, value_of)
    }));
}

#[test]
fn a_value_is_read_by_its_type() {
    check(
        "type shape = Dot | Line of int | Named of { name : string }
         let it : shape list * char * bool = ([], 'a', true)",
        r#"(tuple (tuple 0 (tuple (block 0 -1) (tuple (block 1 "x\n") 0))) 97 1)"#,
        expect![[r#"
            type shape = Dot | Line of int | Named of { name : string }
            val it : shape list * char * bool =
              ([Dot; Line (-1); Named {name = "x\n"}], 'a', true)
        "#]],
    );
}

#[test]
fn what_a_type_hides_is_not_shown() {
    check(
        "module M : sig type t val x : t end = struct type t = int let x = 1 end
         let it = (M.x, fun () -> ())",
        "(tuple 1 0)",
        expect![[r#"
            module M : sig type t val x : t end
            val it : M.t * (unit -> unit) = (<abstr>, <fun>)
        "#]],
    );
}

#[test]
fn a_value_that_belies_its_type_is_not_trusted() {
    check(
        "let it = (\"text\", Some 1, 1.5)",
        "(tuple 7 (block 5 1) 0)",
        expect![[r#"
        val it : string * int option * float = (<abstr>, <abstr>, <abstr>)
    "#]],
    );
}

#[test]
fn a_cyclic_value_ends() {
    check(
        "let it = [ 1 ]",
        "(let cell (tuple 1 0) (. cell 1 cell) cell)",
        expect![[r#"
        val it : int list = [1; <cycle>]
    "#]],
    );
}

#[test]
fn a_weak_variable_is_numbered() {
    check(
        "type 'a cell = { mutable now : 'a list } let it = { now = [] }",
        "(tuple 0)",
        expect![[r#"
            type 'a cell = { mutable now : 'a list }
            val it : '_weak1 cell = {now = []}
        "#]],
    );
}

#[test]
fn a_name_is_looked_up_in_every_namespace() {
    let phrase = "module M = struct type size = int let size : size = 1 end";
    expect![[r#"
        val size : size
        type size = int
        type 'a option = None | Some of 'a
    "#]]
    .assert_eq(&inspect(phrase, |inspector, names| {
        inspector.declarations(&[names.intern("M")], names.intern("size"), None)
            + &inspector.declarations(&[], names.intern("Some"), None)
    }));
}
