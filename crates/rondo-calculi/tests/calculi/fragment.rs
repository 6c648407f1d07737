//! What the reader takes, and what it refuses.

use expect_test::expect;
use rondo_calculi::System::{self, Im};

use crate::{check, check_in, verdict};

#[test]
fn patterns_become_projections() {
    check(
        "type t = C of int * (unit * int)
         let f ((a : int), (b : t)) = let C (x, ((), y)) = b in a + x + y
         let main = (f (1, C (2, ((), 3))), f)",
        expect![[r#"
            im: (6, <fun>)
            im-normal: (6, <fun>)
            rmc: (6, <fun>)
        "#]],
    );
}

#[test]
fn integers_have_63_bits() {
    check(
        "let main = 4611686018427387903 + 1",
        expect![[r#"
            im: -4611686018427387904
            im-normal: -4611686018427387904
            rmc: -4611686018427387904
        "#]],
    );
}

#[test]
fn module_types_are_expanded() {
    check(
        "module type S = sig type t type u val x : t end
         module M : S with type t = int = struct type t = int type u = unit let x = 1 end
         let main = M.x + 1",
        expect![[r#"
            im: 2
            im-normal: 2
            rmc: 2
        "#]],
    );
}

#[test]
fn anything_else_is_unsupported() {
    check_in(
        Im,
        "type 'a t = 'a",
        expect!["error[unsupported]: a type with parameters is outside the paper's fragment"],
    );
    check_in(
        Im,
        "let f x = x",
        expect!["error[unsupported]: a parameter without a type is outside the paper's fragment"],
    );
    check_in(
        Im,
        "let x = print_int 1",
        expect![
            "error[unsupported]: `print_int`, which this file does not define, is outside the paper's fragment"
        ],
    );
    check_in(
        Im,
        "type t = A | B",
        expect![
            "error[unsupported]: any datatype but one with a single constructor is outside the paper's fragment"
        ],
    );
    check_in(
        Im,
        "let x = 1 let x = 2",
        expect!["error[unsupported]: a second definition of `x` is outside the paper's fragment"],
    );
    check_in(
        Im,
        "module rec A = struct end",
        expect![
            "error[unsupported]: a recursive module without a signature is outside the paper's fragment"
        ],
    );
    check_in(
        Im,
        "module F (X : sig end) = X module A = F (struct end)",
        expect![
            "error[unsupported]: an application of anything but a path to a path is outside the paper's fragment"
        ],
    );
    check_in(
        Im,
        "type t = C of int * int let f (p : int * int) = C p",
        expect![
            "error[unsupported]: `C` without exactly its arguments is outside the paper's fragment"
        ],
    );
    check_in(
        Im,
        "let x =",
        expect!["error[syntax]: expected an expression, found the end of the file"],
    );
}

#[test]
fn types_that_double_reach_the_limit() {
    let levels = (1..60).map(|n| format!("type t{n} = t{0} * t{0}\n", n - 1));
    let program = format!("type t0 = int\n{}", levels.collect::<String>());
    assert_eq!(verdict(Im, &program), "accepted");
    for system in [System::ImNormal, System::Rmc] {
        assert_eq!(verdict(system, &program), "error[limit]: the derivation is too large");
    }
}

#[test]
fn modules_that_double_reach_the_limit() {
    let level = |n| format!("module M{n} = struct module L = M{0} module R = M{0} end\n", n - 1);
    let program = format!("module M0 = struct end\n{}", (1..60).map(level).collect::<String>());
    for system in System::ALL {
        assert_eq!(verdict(system, &program), "error[limit]: the derivation is too large");
    }
}
