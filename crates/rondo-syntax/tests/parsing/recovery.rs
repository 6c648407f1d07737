//! One error for each broken item, and none for its neighbours.

use expect_test::{Expect, expect};
use rondo_syntax::ast::AstNode;

use crate::{errors, parsed};

/// The errors, and then the kind and first line of each top-level item.
fn check(text: &str, expected: Expect) {
    let parse = parsed(text);
    let mut shown = errors(&parse);
    for item in parse.file().items() {
        let kind = item.node().kind();
        shown += &format!("{kind:?}: {}\n", item.node().text().lines().next().unwrap_or(""));
    }
    expected.assert_eq(&shown);
}

#[test]
fn each_broken_item_has_its_own_error() {
    check(
        "let a = (1 +\ntype t = A of\nlet b = 2\nval : int\nopen M\n",
        expect![[r#"
        2: syntax: expected an expression, found `type`
        3: syntax: expected a type, found `let`
        4: syntax: expected a lowercase name, found `:`
        LetItem: let a = (1 +
        TypeItem: type t = A of
        LetItem: let b = 2
        ValItem: val : int
        OpenItem: open M
    "#]],
    );
}

#[test]
fn a_stray_semicolon_does_not_swallow_the_next_definition() {
    check(
        "let a = print ();\nlet b = 2\nlet c = 3\n",
        expect![[r#"
        2: syntax: expected an expression, found a `let` that has no `in`
        LetItem: let a = print ();
        LetItem: let b = 2
        LetItem: let c = 3
    "#]],
    );
}

#[test]
fn a_local_let_after_the_error_is_no_item() {
    check(
        "let f x =\n  let y = ) in\n  let z = 2 in\n  y\nlet g = 1\n",
        expect![[r#"
        2: syntax: expected an expression, found `)`
        LetItem: let f x =
        LetItem: let g = 1
    "#]],
    );
}

#[test]
fn an_error_stays_inside_its_structure() {
    check(
        "module M = struct\n  let a = if )\n  let b = ]\nend\nlet c = 3\n",
        expect![[r#"
        2: syntax: expected an expression, found `)`
        3: syntax: expected an expression, found `]`
        ModuleItem: module M = struct
        LetItem: let c = 3
    "#]],
    );
}

#[test]
fn a_broken_member_leaves_the_rest_of_its_group() {
    check(
        "module rec A : = struct end\nand B : sig val end = struct end\nlet c = 3\n",
        expect![[r#"
            1: syntax: expected a module type, found `=`
            2: syntax: expected a lowercase name, found `end`
            ModuleItem: module rec A : = struct end
            LetItem: let c = 3
        "#]],
    );
}

#[test]
fn brackets_that_do_not_pair_are_named() {
    check(
        "let a = [1; 2\nlet b = 1 end\nmodule M = struct\n  let c = 3\n",
        expect![[r#"
        2: syntax: expected `]`, found `let`
        2: syntax: this `end` closes nothing
        4: syntax: expected `end`, found the end of the file
        LetItem: let a = [1; 2
        LetItem: let b = 1 end
        ModuleItem: module M = struct
    "#]],
    );
}

#[test]
fn items_on_one_line_are_told_apart() {
    check(
        "let a = ) 1 let b = 2 ;; let c = ;; type t",
        expect![[r#"
        1: syntax: expected an expression, found `)`
        1: syntax: expected an expression, found `;;`
        LetItem: let a = ) 1
        LetItem: let b = 2
        LetItem: let c = 
        TypeItem: type t
    "#]],
    );
}
