//! The forms that no paper has, and that a course needs.

use expect_test::expect;
use rondo_calculi::System::{self, Dch, Im, Remonade, Rmc, Rtg};

use crate::{check_all, check_each, check_in};

#[test]
fn a_function_may_call_itself() {
    check_all(
        "let rec power (base : int) (n : int) : int = if n = 0 then 1 else base * power base (n - 1)
         let main =
           let rec sum : int -> int = function 0 -> 0 | n -> power 2 n + sum (n - 1) in
           sum 4",
        expect!["30"],
    );
    check_all(
        "let rec even (n : int) : bool = n = 0 || odd (n - 1)
         and odd (n : int) : bool = n <> 0 && even (n - 1)
         let main =
           let rec a (n : int) : string = if even n then \"a\" else b (n + 1)
           and b (n : int) : string = \"b\" ^ a n in
           (odd 7, a 3)",
        expect![[r#"(true, "ba")"#]],
    );
}

#[test]
fn a_recursive_function_has_its_declared_type() {
    check_each(
        &System::ALL,
        "let rec f : int -> int = fun n -> f n = 0",
        expect![[r#"
        im: rule c-typ-rec fails: `int -> bool` is not equivalent to `int -> int`
        im-normal: rule c-typ-rec fails: `int -> bool` is not equivalent to `int -> int`
        rmc: rule core-rec fails: `int -> bool` is not equivalent to `int -> int`
        rtg: it has no encoding, since RMC's rule core-rec fails: `int -> bool` is not equivalent to `int -> int`
        remonade: rule e-rec fails: `int -> bool` is not equivalent to `int -> int`
        dch: rule core-rec fails: `int -> bool` is not equivalent to `int -> int`
    "#]],
    );
    check_in(
        Im,
        "let rec f (n : int) = f n",
        expect![
            "error[unsupported]: a recursive function without the type of its result is outside the paper's fragment"
        ],
    );
    check_in(
        Im,
        "let rec n : int = n",
        expect![
            "error[unsupported]: a `let rec` of anything but a function is outside the paper's fragment"
        ],
    );
}

#[test]
fn a_signature_gives_the_types_of_parameters() {
    check_all(
        "module Count : sig type t val start : int -> t val total : t -> int -> int end = struct
           type t = Done | More of int * t
           let rec start n = if n = 0 then Done else More (n, start (n - 1))
           let rec total count sum =
             match count with Done -> sum | More (n, rest) -> total rest (sum + n)
         end
         let main = Count.total (Count.start 4) 0",
        expect!["10"],
    );
    check_in(
        Im,
        "module M : sig val f : int -> int end = struct let f (x : string) = 1 end",
        expect!["rule sub-val fails: `string -> int` is not equivalent to `int -> int`"],
    );
    check_in(
        Im,
        "module M : sig end = struct let f x = x end",
        expect!["error[unsupported]: a parameter without a type is outside the paper's fragment"],
    );
}

#[test]
fn what_a_program_prints_last_is_its_main() {
    check_all(r#"let () = print_endline ("a" ^ "b")"#, expect![[r#""ab""#]]);
    check_all(r#"let () = Printf.printf "%d apples\n" (2 + 3)"#, expect!["5"]);
    check_in(
        Im,
        r#"let () = Printf.printf "%s" 1"#,
        expect!["rule c-typ-app fails: `int` is not equivalent to `string`"],
    );
    check_in(
        Im,
        "let () = print_int 1 let x = 2",
        expect![
            "error[unsupported]: a component that is not a plain name is outside the paper's fragment"
        ],
    );
    check_in(
        Im,
        "let main = 1 let () = print_int main",
        expect![
            "error[unsupported]: a second definition of `main` is outside the paper's fragment"
        ],
    );
}

#[test]
fn an_include_brings_its_components_unless_a_later_one_shadows_them() {
    check_each(
        &[Im, Rmc, Rtg, Remonade, Dch],
        "module Base (X : sig val n : int end) = struct
           type t = int
           module Inner = struct let n = X.n end
           let size = 1
           let fst (n : t) = n + size
         end
         module Arg = struct let n = 20 end
         let size = 1000
         module M = struct include Base (Arg) let old : t = fst size let size = 300 end
         let main = M.Inner.n + M.old + M.size + M.fst 0",
        expect![[r#"
            im: error[unsupported]: `include` is outside the paper's fragment
            rmc: 323
            rtg: 323
            remonade: 323
            dch: 323
        "#]],
    );
}

#[test]
fn an_include_is_of_a_known_module_without_datatypes() {
    check_in(
        Rmc,
        "module A = struct type t = C end include A",
        expect![
            "error[unsupported]: an `include` of a datatype, a module type or a module that is not defined yet is outside the paper's fragment"
        ],
    );
    check_in(
        Rmc,
        "include struct end",
        expect![
            "error[unsupported]: an `include` of anything but a path or an application is outside the paper's fragment"
        ],
    );
    check_in(
        Rmc,
        "module A = struct let x = 1 end let x = 2 include A",
        expect!["error[unsupported]: a second definition of `x` is outside the paper's fragment"],
    );
    check_in(
        Remonade,
        "module rec A = struct include B end and B = struct end",
        expect![
            "error[unsupported]: an `include` of a datatype, a module type or a module that is not defined yet is outside the paper's fragment"
        ],
    );
}

#[test]
fn a_refusal_does_not_name_an_included_module() {
    check_each(
        &[Rmc, Rtg, Remonade, Dch],
        "module F (X : sig end) : sig type t val it : t end = struct type t = int let it = 1 end
         module Empty = struct end
         module M = struct include F (Empty) let n = it + 1 end",
        expect![[r#"
            rmc: rule core-add fails: `M.t` is not equivalent to `int`
            rtg: it has no encoding, since RMC's rule core-add fails: `M.t` is not equivalent to `int`
            remonade: rule e-op fails: `F(Empty).t` is not equivalent to `int`
            dch: rule core-op fails: `t` is not equivalent to `int`
        "#]],
    );
}
