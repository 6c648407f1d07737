//! What the reader takes, and what it refuses.

use expect_test::expect;
use rondo_calculi::System::{self, Im};

use crate::{check, check_all, check_each, check_in, verdict};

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
        "type t = { a : int }",
        expect![
            "error[unsupported]: any datatype but a variant with a constructor is outside the paper's fragment"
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
    for system in [System::ImNormal, System::Rmc, System::Rtg, System::Remonade] {
        assert_eq!(verdict(system, &program), "error[limit]: the derivation is too large");
    }
}

#[test]
fn modules_that_double_reach_the_limit() {
    let level = |n| format!("module M{n} = struct module L = M{0} module R = M{0} end\n", n - 1);
    let program = format!("module M0 = struct end\n{}", (1..60).map(level).collect::<String>());
    for system in System::ALL {
        // Remonade expands a path only as far as it is used.
        let is_lazy = system == System::Remonade;
        let expected =
            if is_lazy { "accepted" } else { "error[limit]: the derivation is too large" };
        assert_eq!(verdict(system, &program), expected);
    }
}

#[test]
fn there_are_strings_booleans_and_arithmetic() {
    check_all(
        r#"let name (n : int) = if n mod 2 = 0 && not (n < 0) then "even" else "odd"
         let main = (name (7 * 3 - 9 / 2) ^ "!", (name (- (1 + 1)) = "odd" || 1 / 0 > 0))"#,
        expect![[r#"("odd!", true)"#]],
    );
    check_all("let main = 1 / (2 - 2)", expect!["accepted; it raises `Division_by_zero`"]);
}

#[test]
fn cases_are_tried_in_order() {
    check_all("type shape = Dot | Line of int | Both of shape * shape
         let size (s : shape) = match s with
           | Both (Dot, Line 0) -> 1
           | Both (_, Line n) when n > 5 -> n
           | Line n -> 2 * n
           | Both (_, _) -> 3
           | _ -> 4
         let main = ((size (Both (Dot, Line 0)), size (Both (Dot, Line 9))), (size (Both (Dot, Line 1)), size Dot))", expect!["((1, 9), (3, 4))"]);
    check_all(
        r#"let main = match (true, "b") with (false, _) -> 0 | (true, "a") -> 1 | (true, _) -> 2"#,
        expect!["2"],
    );
    check_all("type t = A | B of t let main = B (B A)", expect!["B (B (A ()))"]);
    check_all(
        "type t = A | B let main = match B with A -> 1",
        expect!["accepted; it raises `Match_failure`"],
    );
}

#[test]
fn branches_have_one_type() {
    check_each(
        &System::ALL,
        r#"type t = A | B let f (x : t) = match x with A -> 1 | B -> "b""#,
        expect![[r#"
            im: rule c-typ-case fails: `string` is not equivalent to `int`
            im-normal: rule c-typ-case fails: `string` is not equivalent to `int`
            rmc: rule core-out fails: `string` is not equivalent to `int`
            rtg: it has no encoding, since RMC's rule core-out fails: `string` is not equivalent to `int`
            remonade: rule e-case fails: `string` is not equivalent to `int`
            dch: rule core-case fails: `string` is not equivalent to `int`
        "#]],
    );
    check_each(
        &System::ALL,
        "let x = if 1 then 2 else 3",
        expect![[r#"
        im: rule c-typ-if fails: `int` is not equivalent to `bool`
        im-normal: rule c-typ-if fails: `int` is not equivalent to `bool`
        rmc: rule core-if fails: `int` is not equivalent to `bool`
        rtg: it has no encoding, since RMC's rule core-if fails: `int` is not equivalent to `bool`
        remonade: rule e-if fails: `int` is not equivalent to `bool`
        dch: rule core-if fails: `int` is not equivalent to `bool`
    "#]],
    );
}

#[test]
fn a_datatype_matches_with_all_its_constructors_in_order() {
    check_each(
        &System::ALL,
        "module M : sig type t = A | B end = struct type t = B | A end",
        expect![[r#"
            im: rule sub-data fails: `type t = B of unit | A of unit` does not match `type t = A of unit | B of unit`
            im-normal: rule sub-data fails: `type t = B of unit | A of unit` does not match `type t = A of unit | B of unit`
            rmc: rule 26 fails: `⟨B : unit | A : unit⟩ ⇒ M.t` is not equivalent to `⟨A : unit | B : unit⟩ ⇒ M.t`
            rtg: it has no encoding, since RMC's rule 26 fails: `⟨B : unit | A : unit⟩ ⇒ M.t` is not equivalent to `⟨A : unit | B : unit⟩ ⇒ M.t`
            remonade: rule match-datatype fails: `M.t` is not a datatype with these constructors
            dch: rule 36 fails: `M` has no `type t = A | B`
        "#]],
    );
    check_each(
        &System::ALL,
        "module M : sig type t = A | B end = struct type t = A | B | C end",
        expect![[r#"
            im: rule sub-data fails: `type t = A of unit | B of unit | C of unit` does not match `type t = A of unit | B of unit`
            im-normal: rule sub-data fails: `type t = A of unit | B of unit | C of unit` does not match `type t = A of unit | B of unit`
            rmc: rule 26 fails: `⟨A : unit | B : unit | C : unit⟩ ⇒ M.t` is not equivalent to `⟨A : unit | B : unit⟩ ⇒ M.t`
            rtg: it has no encoding, since RMC's rule 26 fails: `⟨A : unit | B : unit | C : unit⟩ ⇒ M.t` is not equivalent to `⟨A : unit | B : unit⟩ ⇒ M.t`
            remonade: rule match-datatype fails: `M.t` is not a datatype with these constructors
            dch: rule 36 fails: `M` has no `type t = A | B`
        "#]],
    );
    check_each(
        &System::ALL,
        "module M : sig type t = A | B of int end = struct type t = A | B of int end let main = M.B 1",
        expect![[r#"
            im: B 1
            im-normal: B 1
            rmc: B 1
            rtg: B 1
            remonade: B 1
            dch: B 1
        "#]],
    );
}

#[test]
fn paths_that_double_reach_the_limit() {
    let level = |n| format!("module F{n} (X : S) = F{0} (F{0} (X))\n", n - 1);
    let program = format!(
        "module type S = sig type t end module F0 (X : S) : S = X
         {} let f (x : F39(F0(A)).t) : F39(F0(A)).t = x",
        (1..40).map(level).collect::<String>() + "module A = struct type t = int end"
    );
    for system in [System::Remonade, System::Dch] {
        assert_eq!(verdict(system, &program), "error[limit]: the derivation is too large");
    }
}
