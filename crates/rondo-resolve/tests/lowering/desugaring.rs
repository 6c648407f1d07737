//! The forms that the HIR does without.

use expect_test::expect;
use rondo_resolve::hir::Expr;

use crate::{check, check_interface, lowered};

#[test]
fn operators_are_applications() {
    check(
        "a + b;; !r;; - x;; -. x;; ( * ) a;; a := b",
        expect![[r#"
        (^+ ^a ^b)
        (^! ^r)
        (^~- ^x)
        (^~-. ^x)
        (^* ^a)
        (^:= ^a ^b)
    "#]],
    );
}

#[test]
fn a_sign_joins_its_number() {
    check(
        "-1;; - (-1.5);; +2L;; -. 1;; function -1 | +2. -> ()",
        expect![[r#"
        -1
        1.5
        2L
        (^~-. 1)
        (fun -> [(or -1 2.0) -> ^()])
    "#]],
    );
}

#[test]
fn integers_wrap_as_in_ocaml() {
    check(
        "
        4611686018427387904;; -4611686018427387904;; 0x7FFF_FFFF_FFFF_FFFF;;
        0xFFFFFFFFl;; -9223372036854775808L;; 0b101n;; 0o17
        ",
        expect![[r#"
            -4611686018427387904
            -4611686018427387904
            -1
            -1l
            -9223372036854775808L
            5n
            15
        "#]],
    );
}

#[test]
fn floats_are_rounded_once() {
    check(
        "
        1_000.;; 1e400;; 0x1.8p1;; 0x1p-1074;; 0x1p-1075;; 0x1.01p-1075;; 0x1p1024;;
        0x1.00000000000008p0;; 0x1.000000000000080000001p0;; 0x1.fffffffffffff8p0
        ",
        expect![[r#"
            1000.0
            inf
            3.0
            5e-324
            0.0
            5e-324
            inf
            1.0
            1.0000000000000002
            2.0
        "#]],
    );
}

#[test]
fn indexing_calls_the_library_or_an_operator() {
    check(
        "
        a.(i);; s.[i] <- c;; b.{i, j};; b.{i, j, k, l} <- v;;
        a.%{i; j};; a.M.%(i) <- v;; r.M.f <- v
        let ( .%( ;.. ) <- ) = set
        ",
        expect![[r#"
            (^Array.get ^a ^i)
            (^String.set ^s ^i ^c)
            (^Bigarray.Array2.get ^b ^i ^j)
            (^Bigarray.Genarray.set ^b (array ^i ^j ^k ^l) ^v)
            (^.%{;..} ^a (array ^i ^j))
            (^M..%()<- ^a ^i ^v)
            (set-field ^r ^M.f ^v)
            (let [.%(;..)<- = ^set])
        "#]],
    );
}

#[test]
fn built_in_constructors_are_ordinary() {
    check(
        "
        [a; b];; a :: b;; begin end;; M.(::) (a, b)
        type t = [] | true
        let [true] = []
        ",
        expect![[r#"
            (^:: of (tuple ^a (^:: of (tuple ^b ^[]))))
            (^:: of (tuple ^a ^b))
            ^()
            (^M.:: of (tuple ^a ^b))
            (type [t (variant ([]) (true))])
            (let [(^:: of (tuple true [])) = []])
        "#]],
    );
}

#[test]
fn puns_are_written_out() {
    check(
        "
        f ~a ?b ~(c : t);; { M.x; y : t };;
        fun ~a ?(b : t = a) ~c:d { M.x } -> ();;
        let* x and+ y : t = z in x
        ",
        expect![[r#"
            (^f ~a ^a ?b ^b ~c (^c : ^t))
            (record (^M.x ^x) (^y (^y : ^t)))
            (fun ~a a (?b (b : ^t) = a) ~c d (record (^M.x x)) -> ^())
            (^let* x/2 = ^x ^and+ (y : ^t) = ^z in x/2)
        "#]],
    );
}

#[test]
fn parameters_make_a_function() {
    check(
        "
        let f x (type a b) : a = x
        let g x = function y -> y
        let h x = (function y -> y)
        let i :> t = e
        let j : 'a. 'a = e
        ",
        expect![[r#"
            (let [f = (fun x (type a) (type b) : a -> x)])
            (let [g = (fun x/2 -> [y -> y])])
            (let [h = (fun x/3 -> (fun -> [y/2 -> y/2]))])
            (let [i = (^e :> ^t)])
            (let [j : a . 'a = ^e])
        "#]],
    );
}

#[test]
fn a_package_type_becomes_a_constraint() {
    check(
        "
        let f (module M : S with type N.t = u) = (module M : S)
        module N = (val e : S :> T)
        ",
        expect![[r#"
            (let [f = (fun ((unpack M) : (package ^S (N t ^u))) -> ((pack M) : (package ^S)))])
            (module [N (unpack (^e : (package ^S) :> (package ^T)))])
        "#]],
    );
}

#[test]
fn alternatives_and_ranges_are_normalised() {
    check(
        "function 'z' .. 'a' | 'A' | _ -> .",
        expect![[r#"
        (fun -> [(or ('a' .. 'z') 'A' _) -> .])
    "#]],
    );
}

#[test]
fn functor_sugar_is_spelt_out() {
    check(
        "
        module F (X : S) () : R = X
        module G (X : S) (Y : S) :> R = Y
        module H (X : S) defines X.M = (X <: S)
        module type T = S -> functor (X : S) (Y : S) => R
        ",
        expect![[r#"
            (module [F (functor (X ^S) -> (functor () (Weak X ^R)))])
            (module [G (functor (X/2 ^S) -> (functor (Y ^S) => (Strong Y ^R)))])
            (module [H (functor (X/3 ^S) defines X/3.M (Transparent X/3 ^S))])
            (module type T (functor (_ ^S) -> (functor (X/4 ^S) -> (functor (Y/2 ^S) => ^R))))
        "#]],
    );
}

#[test]
fn each_constraint_is_a_node() {
    check(
        "module type T = S with type 'a M.t = private u and module N := F(P) and module type V = S",
        expect![[r#"
            (module type T (((^S with M t = [t 'a private = ^u]) with N := ^F(^P)) with V = ^S))
        "#]],
    );
}

#[test]
fn declarations_keep_their_marks() {
    check(
        r#"
        type (+!'a, -_) t = u = private A of a * b | B : 'c. { mutable f : c } -> t [@@unboxed]
        type u [@@ocaml.immediate]
        type 'a M.e += private C | D = C
        external f : ?l:[< `A of & a | b > `A ] -> m:[> ] -> t = "byte" "native"
        "#,
        expect![[r#"
            (type [t +!'a -'_ private unboxed = ^u (variant (A ^a ^b) (B c . {mutable f : ^c} -> t))])
            (type [u immediate])
            (extend ^M.e 'a private (C) (D = ^C))
            (val f (?l (at-most (A constant ^a) ^b > A) -> (~m (at-least) -> t)) byte)
        "#]],
    );
}

#[test]
fn a_field_sees_the_variables_before_it() {
    check(
        "
        class c x : t = object (self)
          method early = v
          val mutable v = x
          inherit d v as super
          method late y = v <- super#late {< v >}
        end
        ",
        expect![[r#"
            (class [c = (fun x -> ((object self (method early ^v) (val v = x) (inherit (^d v) super) (method late (fun y -> (v? <- ((send super late) (copy (v v?))))))) : ^t))])
        "#]],
    );
}

#[test]
fn an_interface_describes_classes() {
    check_interface(
        "
        class ['a] stack : object end
        val f : < m : int > -> int stack
        module F (X : S) defines X
        ",
        expect![[r#"
            (class [stack 'a : (object)])
            (val f ((methods (m ^int)) -> (stack ^int)))
            (module [F (functor (X ^S) defines X <missing>)])
        "#]],
    );
}

#[test]
fn brackets_are_part_of_a_match_but_not_of_an_assertion() {
    let file = lowered("f (match a with _ -> ()) (assert b)");
    let exprs =
        file.hir.exprs.iter().filter(|(_, it)| matches!(it, Expr::Match(..) | Expr::Assert(_)));
    let places: Vec<_> = exprs.map(|(id, _)| file.slice(file.hir.exprs.range(id))).collect();
    assert_eq!(places, ["(match a with _ -> ())", "assert b"]);
}
