//! The errors that need no types.

use expect_test::expect;

use crate::{check, check_errors};

#[test]
fn a_literal_must_fit_its_type() {
    check_errors(
        "4611686018427387905;; 0x8000000000000000;; 2147483649l;; 0x1_0000_0000_0000_0000L;; 1z;; 1.5g",
        expect![[r#"
            invalid-literal at `4611686018427387905`: this number does not fit in type `int`
            invalid-literal at `0x8000000000000000`: this number does not fit in type `int`
            invalid-literal at `2147483649l`: this number does not fit in type `int32`
            invalid-literal at `0x1_0000_0000_0000_0000L`: this number does not fit in type `int64`
            invalid-literal at `1z`: this number cannot end in `z`
            invalid-literal at `1.5g`: this number cannot end in `g`
        "#]],
    );
}

#[test]
fn a_variable_is_bound_once() {
    check_errors(
        "
        let (a, a) = e
        let b = e and b = e
        let f ((A c | B c) as c) = let* d = e and* d = e in e
        let g ((module M), (module M)) = e
        ",
        expect![[r#"
            invalid-pattern at `a`: `a` is bound twice here
            invalid-pattern at `b`: `b` is bound twice here
            invalid-pattern at `c`: `c` is bound twice here
            invalid-pattern at `d`: `d` is bound twice here
            invalid-pattern at `M`: `M` is bound twice here
        "#]],
    );
}

#[test]
fn every_alternative_binds_the_same_variables() {
    check_errors(
        "function A a | B -> () | A | B b -> () | A c | B d | C e -> ()",
        expect![[r#"
        invalid-pattern at `A a | B`: `a` is not bound in every alternative of this pattern
        invalid-pattern at `A | B b`: `b` is not bound in every alternative of this pattern
        invalid-pattern at `A c | B d | C e`: `c` is not bound in every alternative of this pattern
    "#]],
    );
}

#[test]
fn some_patterns_fit_only_some_places() {
    check_errors(
        "function 1 .. 9 -> () | _ -> for (a, b) = 0 to 1 do () done; y <- 1",
        expect![[r#"
            invalid-pattern at `1 .. 9`: only characters can form a range in a pattern
            invalid-pattern at `(a, b)`: the index of a `for` loop must be a variable or `_`
            invalid-record at `y <- 1`: `<-` cannot assign to a variable
        "#]],
    );
}

#[test]
fn a_block_defines_a_name_once() {
    check_errors(
        "
        type t and t
        module M = N module rec M = N
        module type S = sig module type T module type T end
        exception E type e += E
        ",
        expect![[r#"
            duplicate-name at `t`: the type `t` is defined twice
            duplicate-name at `M`: the module `M` is defined twice
            duplicate-name at `T`: the module type `T` is defined twice
            duplicate-name at `E`: the constructor `E` is defined twice
        "#]],
    );
}

#[test]
fn a_declaration_lists_a_name_once() {
    check_errors(
        "
        type ('a, 'a) t = A | A of { f : int; f : int }
        type r = { g : int; g : int }
        ",
        expect![[r#"
            duplicate-name at `'a`: the type parameter `'a` is given twice
            duplicate-name at `A`: the constructor `A` is defined twice
            duplicate-name at `f`: the field `f` is defined twice
            duplicate-name at `g`: the field `g` is defined twice
        "#]],
    );
}

#[test]
fn some_names_may_be_defined_again() {
    check_errors(
        "
        let a = 1 let a = 2
        type t = A and u = A exception A
        module _ = M module _ = M
        module type S = sig type t := int type t val a : t val a : t end
        let f x x = x
        ",
        expect![[""]],
    );
}

#[test]
fn a_package_type_has_only_plain_equations() {
    check_errors(
        "
        type a = (module sig end)
        type b = (module S with type 'a t = u)
        type c = (module S with type t = u and type t = u)
        ",
        expect![[r#"
            syntax at `sig end`: a package type must be `S` or `S with type t = ... and ...`
            syntax at `type 'a t = u`: a package type must be `S` or `S with type t = ... and ...`
            duplicate-name at `type t = u`: the type `t` is constrained twice
        "#]],
    );
}

#[test]
fn a_defines_clause_starts_at_the_last_parameter() {
    check_errors(
        "
        module F (X : S) (Y : S) defines X.M = N
        module type T = functor () defines X
        ",
        expect![[r#"
            linking at `defines X.M`: a `defines` clause must start at the last parameter
            linking at `defines X`: a `defines` clause must start at the last parameter
        "#]],
    );
}

#[test]
fn declarations_are_checked_for_form() {
    check_errors(
        "
        val x : int
        type t = '_weak list
        external f : 'a. ('a as 'b) -> 'b -> 'c = \"f\"
        module type T = S with module type F(X).U = S
        ",
        expect![[r#"
            invalid-declaration at `val x : int`: `val` can only be used in a signature
            invalid-type at `'_weak`: the type variable `'_weak` starts with an underscore
            unbound-name at `'c`: the type variable `'c` is not listed before the dot
            invalid-constraint at `F(X).U`: the left side of a constraint cannot apply a functor
        "#]],
    );
}

#[test]
fn extensions_are_refused() {
    check(
        "
        let a : [%ext] = 1
        let c = function%ext _ -> ()
        let%ext d = 1
        let e = [%ext], [%extension_constructor E]
        ",
        expect![[r#"
            (let [a : <missing> = 1])
            (let [c = <missing>])
            <missing>
            (let [e = (tuple <missing> (extension-constructor ^E))])
            unsupported at `[%ext]`: extension nodes are not supported
            unsupported at `%ext`: extension nodes are not supported
            unsupported at `%ext`: extension nodes are not supported
            unsupported at `[%ext]`: extension nodes are not supported
        "#]],
    );
}

#[test]
fn a_broken_item_still_binds_its_name() {
    check(
        "
        let f x = g (x +
        type t = int *
        module M = struct let = 1 end
        let y : t = f M.z
        ",
        expect![[r#"
            (let [f = <missing>])
            (type [t = <missing>])
            (module [M (struct <broken> (let [<missing> = <missing>]))])
            (let [y : t = (f M.z)])
            syntax at `type`: expected an expression, found `type`
            syntax at `module`: expected a type, found `module`
            syntax at `=`: expected a pattern, found `=`
        "#]],
    );
}
