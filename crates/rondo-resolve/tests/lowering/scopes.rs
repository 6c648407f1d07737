//! Which binding a name means, and what a file exports and mentions.

use expect_test::expect;
use rondo_resolve::hir::Export;

use crate::{check, check_interface, lowered};

#[test]
fn only_a_recursive_definition_sees_itself() {
    check(
        "
        let x = x
        let x = x and y = x
        let rec x = y and y = x
        type t = t
        module Inner = struct type nonrec t = t end
        module M = M
        module rec A = B and B = A
        ",
        expect![[r#"
            (let [x = ^x])
            (let [x/2 = x] [y = x])
            (let rec [x/3 = y/2] [y/2 = x/3])
            (type [t = t])
            (module [Inner (struct (type nonrec [t/2 = t]))])
            (module [M ^M])
            (module rec [A B] [B A])
        "#]],
    );
}

#[test]
fn local_names_end_with_their_phrase() {
    check(
        "
        (let x = 1 in x), x;;
        (fun x ?(y = x) x -> x), x;;
        (match x with x when x -> x | _ -> x);;
        (for i = i to i do i done), i;;
        (let exception E in let module M = M in E, M.x), E
        ",
        expect![[r#"
            (tuple (let [x = 1] in x) ^x)
            (tuple (fun x/2 (?y y = x/2) x/3 -> x/3) ^x)
            (match ^x [x/4 when x/4 -> x/4] [_ -> ^x])
            (tuple (for i ^i to ^i i) ^i)
            (tuple (let (exception (E)) in (let (module [M ^M]) in (tuple E M.x))) ^E)
        "#]],
    );
}

#[test]
fn alternatives_share_their_variables() {
    check(
        "function (x, (A y | B y)) | (y, x) -> x, y",
        expect![[r#"
        (fun -> [(or (tuple x (or (^A of y) (^B of y))) (tuple y x)) -> (tuple x y)])
    "#]],
    );
}

#[test]
fn types_and_modules_may_be_bound_in_expressions() {
    check(
        "
        let f : type a. a = (x : a)
        let g = function C (type a) (x : a), (module M) -> (M.x : a) | _ -> (M.x : a)
        ",
        expect![[r#"
            (let [f : type a . a = (^x : a)])
            (let [g = (fun -> [(tuple (^C a/2 of (x : a/2)) (unpack M)) -> (M.x : a/2)] [_ -> (^M.x : ^a)])])
        "#]],
    );
}

#[test]
fn an_open_may_hide_only_what_came_before() {
    check(
        "
        let a = 1
        open M
        let b = a
        include N
        let c = a, b, O.(b), fun P.(C d) -> d
        ",
        expect![[r#"
            (let [a = 1])
            (open ^M)
            (let [b = a?])
            (include ^N?)
            (let [c = (tuple a?? b? (let (open ^O??) in b??) (fun ((open ^P??) (^C??? of d)) -> d))])
        "#]],
    );
}

#[test]
fn a_structure_keeps_its_names_and_opens() {
    check(
        "
        module M = struct let a = 1 open N let b = a end
        let c = a
        ",
        expect![[r#"
            (module [M (struct (let [a = 1]) (open ^N) (let [b = a?]))])
            (let [c = ^a])
        "#]],
    );
}

#[test]
fn a_self_name_covers_signature_and_body() {
    check(
        "
        module M = rec (X : X.S) X.N
        module type T = rec (X) X.S
        module P = X
        ",
        expect![[r#"
            (module [M (rec X X.S X.N)])
            (module type T (rec X/2 X/2.S))
            (module [P ^X])
        "#]],
    );
}

#[test]
fn the_first_type_of_a_group_wins_a_shared_constructor() {
    check(
        "
        type a = C and b = C
        let x = C
        type c = D of { f : int }
        let y = x.f
        ",
        expect![[r#"
            (type [a (variant (C))] [b (variant (C/2))])
            (let [x = C])
            (type [c (variant (D {f : ^int}))])
            (let [y = (field x ^f)])
        "#]],
    );
}

#[test]
fn substitutions_are_in_scope_but_not_recursive() {
    check_interface(
        "
        type t := t
        module M := M
        module type S := S
        module N : S with type t = t M.u
        ",
        expect![[r#"
            (substitute [t = ^t])
            (module M := ^M)
            (module type S := ^S)
            (module [N (S with t = [t/2 = (M.u t)])])
        "#]],
    );
}

#[test]
fn exports_are_in_source_order_with_hidden_definitions() {
    let file = lowered("let a, b = e type t = A | B include M let a = e module _ = M open M");
    let show = |export: &Export| match *export {
        Export::Binding(binding) => file.names.text(file.hir.bindings[binding].name),
        Export::Include(_) => "include",
    };
    let exports: Vec<_> = file.hir.root.exports.iter().map(show).collect();
    assert_eq!(exports, ["a", "b", "t", "A", "B", "include", "a"]);
}

#[test]
fn unbound_modules_are_mentioned_once() {
    let file = lowered(
        "module type S = sig module A = Aliased module B = Used module C = Outer.Inner end
         module Own = struct end
         let x : Arg.t Functor(Own).t = Used.y.(0)",
    );
    let mentions = file.hir.mentions.iter().map(|it| (file.names.text(it.name), it.only_aliased));
    expect![[r#"[("Aliased", true), ("Used", false), ("Outer", false), ("Arg", false), ("Functor", false), ("Array", false)]"#]].assert_eq(&format!("{:?}", mentions.collect::<Vec<_>>()));
}

#[test]
fn a_warning_attribute_covers_what_it_is_attached_to() {
    let file = lowered(
        r#"let a = let[@warning "-1"] b = 1 in (b [@ocaml.warning "-2"]) [@@warning "-3"]
           module M = struct let c = 1 [@@@warning "-4"] let d = 2 end let e = 3 [@@other "-5"]"#,
    );
    let scopes = file.hir.warning_scopes.iter();
    let shown: String =
        scopes.map(|it| format!("{}: {}\n", it.setting, file.slice(it.range))).collect();
    expect![[r#"
        -3: a = let[@warning "-1"] b = 1 in (b [@ocaml.warning "-2"]) [@@warning "-3"]
        -1: b = 1
        -2: (b [@ocaml.warning "-2"])
        -4: [@@@warning "-4"] let d = 2 end
    "#]]
    .assert_eq(&shown);
}
