use expect_test::expect;

use crate::check_files;

#[test]
fn files_on_a_cycle_are_inferred_together() {
    check_files(
        &[
            (
                "even.ml",
                "type t = Zero | Next of Odd.t let test = function Zero -> true | Next n -> Odd.test n",
            ),
            ("odd.ml", "type t = Next of Even.t let test (Next n) = Even.test n"),
        ],
        expect![[r#"
            type t = Next of Even.t
            val test : t -> bool
        "#]],
    );
}

#[test]
fn an_interface_binds_its_implementation_and_its_users() {
    check_files(
        &[
            ("id.mli", "type t\nval first : t\nval name : string"),
            ("id.ml", "type t = int\nlet first = 0\nlet name = 'c'"),
            ("main.ml", "let number : int = Id.first"),
        ],
        expect![[r#"
            id.ml:3:5: signature-mismatch: the value `name` of this module does not match its signature: the types do not agree
              id.ml:3:5: defined here
              id.mli:3:5: declared here
            main.ml:1:20: type-mismatch: this expression has type `Id.t`, but `int` is expected
              main.ml:1:20: expected `int`, found `Id.t`
              id.mli:1:6: this interface hides what `Id.t` is
        "#]],
    );
}

#[test]
fn a_weak_variable_may_leave_a_file_only_behind_an_interface() {
    let cell = "type 'a cell = { mutable it : 'a list }\nlet cell = { it = [] }";
    check_files(
        &[("open.ml", cell), ("sealed.mli", ""), ("sealed.ml", cell)],
        expect![[r#"
        open.ml:2:5: weak-type: the type of `cell`, `'_weak1 Open.cell`, has variables that cannot be generalised
    "#]],
    );
}
