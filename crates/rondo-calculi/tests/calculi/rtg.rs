//! RTG's own terms, and the encodings of programs into them.

use expect_test::{Expect, expect};
use rondo_calculi::System::{Rmc, Rtg};
use rondo_calculi::{Options, Source, judge_rtg};

use crate::{check_each, check_rules_are_known, last_line, output, verdict};

fn printed(term: &str, options: &Options) -> String {
    let source = Source::decode(term);
    let report = judge_rtg(&source, options);
    check_rules_are_known(
        Rtg,
        &judge_rtg(&source, &Options { derivation: true, max_steps: 0, ..Options::default() }),
    );
    report.render("", &source)
}

/// The term is also printed back, and must then mean the same.
fn check(term: &str, expected: Expect) {
    let text = printed(term, &Options { core: true, ..Options::default() });
    expected.assert_eq(&last_line(&text));
    if text.contains("\naccepted") {
        assert_eq!(last_line(&printed(&text, &Options::default())), last_line(&text), "{text}");
    }
}

#[test]
fn it_reads_what_rmc_prints() {
    let program = r#"
        type size = Small | Large of int * string
        let size = Large (-3, "a\"b\n\200")
        module Small = struct let fold (def : int) = def / 2 let exists = true = false end
        module F (X : sig type t val it : t end) : sig type u val it : u end = struct
          type u = Wrap of X.t
          let it = Wrap X.it
        end
        module rec A : sig val get : size -> int end = struct
          let get (s : size) = match s with Large (0, _) -> 0 | Large (n, _) -> n | Small -> 1
        end
        module B = F (struct type t = size let it = size end)
        let main = (B.it, Small.fold (A.get size))"#;
    let core = output(Rmc, &Options { core: true, ..Options::default() }, program);
    assert_eq!(last_line(&printed(&core, &Options::default())), verdict(Rmc, program));
    expect![[r#"(Wrap (Large (-3, "a\"b\n\200")), -1)"#]].assert_eq(&verdict(Rmc, program));
}

#[test]
fn deep_terms_reach_the_limit() {
    for term in ["(".repeat(100_000), format!("1{}", " + 1".repeat(100_000))] {
        check(&term, expect!["error[limit]: the derivation is too large"]);
    }
}

#[test]
fn a_name_is_known_inside_its_definition_only() {
    check("new 'a↑ in
         let m = ('a := int; [make = λ(n : int). n + 1, read = λ(n : 'a). n * 2] : [make : int -> 'a, read : 'a -> int] defines 'a) in
         m.read (m.make 20)", expect!["42"]);
    check(
        "new 'a↑ in let x = ('a := int; 1 : 'a defines 'a) in x + 1",
        expect!["rule core-op fails: `'a` is not equivalent to `int`"],
    );
}

#[test]
fn every_symbol_has_an_ascii_spelling() {
    check(
        "new 'a^ in (* a comment *)
         let make = Fun('b^). fun (n : int). ('b :~ int; fold 'b n : 'b defines 'b) in
         make['a^](1); 2",
        expect!["2"],
    );
    check(
        "let id = Fun('a!). fun (x : 'a) -> x in (id : forall('b!). 'b -> 'b)[int] 3",
        expect!["3"],
    );
}

#[test]
fn a_type_is_defined_once() {
    check(
        "new 'a↑ in ('a := int; 'a := unit : unit defines 'a)",
        expect!["rule 20 fails: `'a` is not an undefined type"],
    );
    check(
        "let f = Λ('b↑). ('b := int : unit defines 'b) in new 'a↑ in f['a↑]; f['a↑]",
        expect!["rule 12 fails: `'a` is not an undefined type"],
    );
    check(
        "let f = Λ('b↑, 'c↑). ('b := int; 'c := unit : unit defines 'b, 'c) in new 'a↑ in f['a↑, 'a↑]",
        expect!["rule 12 fails: `'a` is not an undefined type"],
    );
}

#[test]
fn a_new_type_is_defined_and_sealed() {
    check("new 'a↑ in 1", expect!["rule 19 fails: it defines {}, and must define {'a↓}"]);
    check(
        "new 'a↑ in 'a := int",
        expect!["rule 19 fails: it defines {'a := int}, and must define {'a↓}"],
    );
    check(
        "new 'a↑ in (() : unit defines 'a)",
        expect!["rule 22 fails: it depends on `'a`, which is not defined yet"],
    );
}

#[test]
fn a_new_type_does_not_escape() {
    check(
        "new 'a↑ in ('a := int; 1 : 'a defines 'a)",
        expect!["rule 19 fails: `'a` is used outside its scope"],
    );
    check(
        "new 'a↑ in (new 'b↑ in ('b := int : unit defines 'b); 'a := 'b : unit defines 'a)",
        expect!["rule 19 fails: `'b` is used outside its scope"],
    );
}

#[test]
fn what_may_run_twice_defines_nothing() {
    check(
        "new 'a↑ in λ(x : unit). 'a := int",
        expect!["rule 5 fails: it defines {'a := int}, and must define {}"],
    );
    check(
        "new 'a↑ in if true then ('a := int : unit defines 'a) else ()",
        expect!["rule core-if fails: it defines {'a↓}, and must define {}"],
    );
    check(
        "new 'a↑ in Λ('b↑). ('a := int; 'b := int : unit defines 'a, 'b)",
        expect!["rule 11 fails: it defines {'a↓}, and must define {}"],
    );
}

#[test]
fn a_transparent_definition_has_no_cycle() {
    check(
        "new 'a↑ in ('a := int * 'a : unit defines 'a)",
        expect!["rule 20 fails: it depends on `'a`, which is not defined yet"],
    );
    check(
        "new 'a↑, 'b↑ in ('a := 'b; 'b := 'a : unit defines 'a, 'b)",
        expect!["rule 20 fails: it depends on `'b`, which is not defined yet"],
    );
}

#[test]
fn a_definition_need_only_be_stable_when_it_is_sealed() {
    check(
        "new 'a↑, 'b↑ in ('a := 'b; ('b := int : unit defines 'b) : unit defines 'a)",
        expect!["()"],
    );
    check(
        "new 'a↑, 'b↑ in ('a := 'b : unit defines 'a); ('b := int : unit defines 'b)",
        expect!["rule 22 fails: it depends on `'b`, which is not defined yet"],
    );
}

#[test]
fn only_a_stable_parameter_may_be_part_of_a_definition() {
    check("Λ('b↓). Λ('a↑). ('a := 'b * 'b : unit defines 'a)", expect!["<fun>"]);
    check(
        "Λ('b). Λ('a↑). ('a := 'b * 'b : unit defines 'a)",
        expect!["rule 20 fails: it depends on `'b`, which is not known to be stable"],
    );
    check("Λ('b). Λ('a↑). ('a :≈ 'b * 'b : unit defines 'a)", expect!["<fun>"]);
    check(
        "let f = Λ('b↓). () in Λ('c). f['c]",
        expect!["rule 10 fails: it depends on `'c`, which is not known to be stable"],
    );
}

#[test]
fn a_datatype_may_have_a_higher_kind() {
    check("new 'nest↑ : T -> T in
         ('nest :≈ λ('a). ⟨Flat : 'a | Deep : 'nest ('a * 'a)⟩;
          let depth = rec (self : ∀('a). 'nest 'a -> int). Λ('a). λ(n : 'nest 'a).
            match unfold ('nest 'a) n with Deep inner -> 1 + (fetch self)['a * 'a] inner else 0 in
          let 'pair = int * int in
          let flat = fold ('nest 'pair) (inject Flat (1, 2) as ⟨Flat : 'pair | Deep : 'nest ('pair * 'pair)⟩) in
          depth[int] (fold ('nest int) (inject Deep flat as ⟨Flat : int | Deep : 'nest 'pair⟩))
          : int defines 'nest)", expect!["1"]);
    check(
        "new 'a↑ in ('a := int; fold 'a 1; () : unit defines 'a)",
        expect!["rule 13 fails: `'a` is not a datatype here"],
    );
}

#[test]
fn one_name_of_a_product_kind_stands_for_two() {
    check(
        r#"let both = Λ('p↑ : T * T). new 'a↑, 'b↑ in
           ('p := ⟨'a, 'b⟩; ('a := int; 'b := string; (1, "b") : 'a * 'b defines 'a, 'b) : fst 'p * snd 'p defines 'p) in
         new 'x↑, 'y↑ in
         (new 'q↑ : T * T in ('x := fst 'q; 'y := snd 'q; both['q↑] : 'x * 'y defines 'x, 'y)); 5"#,
        expect!["5"],
    );
}

#[test]
fn constructors_are_equal_up_to_beta_and_eta() {
    check(
        "Λ('f : T -> T). Λ('g : (T -> T) -> T). λ(x : 'g 'f). (x : 'g (λ('a). 'f ((λ('b). 'b) 'a)))",
        expect!["<fun>"],
    );
    check(
        "Λ('p : T * 1). Λ('g : T * 1 -> T). λ(x : 'g 'p). (x : 'g ⟨fst 'p, ⟨⟩⟩)",
        expect!["<fun>"],
    );
    check(
        "Λ('f : T -> T). λ(x : 'f int). (x : 'f unit)",
        expect!["rule 23 fails: `'f int` is not equivalent to `'f unit`"],
    );
    check(
        "λ(x : ∀('a). ∀('b). 'a -> 'b). (x : ∀('b). ∀('a). 'a -> 'b)",
        expect![
            "rule 23 fails: `∀('a). ∀('b). 'a -> 'b` is not equivalent to `∀('b/2). ∀('a/2). 'a/2 -> 'b/2`"
        ],
    );
}

#[test]
fn kinds_are_checked() {
    check(
        "Λ('f : T -> T). λ(x : 'f). x",
        expect!["rule 5 fails: `'f : T -> T` does not match `T`"],
    );
    check("(Λ('f : T -> T). ())[int]", expect!["rule 8 fails: `int : T` does not match `T -> T`"]);
    check("λ(x : int int). x", expect!["rule kind fails: `int` is not a function on constructors"]);
}

#[test]
fn an_existential_is_a_function_that_defines() {
    check("let package = (Λ('a↑). def 'a := int in (7, λ(n : int). n + 1) : 'a * ('a -> int) : ∃('a↓). 'a * ('a -> int)) in
         new 'b↑ in let opened = package['b↑] in snd opened (fst opened)", expect!["8"]);
}

#[test]
fn a_location_may_be_passed_before_it_is_filled() {
    check("let half = λ(x : rec([down : int -> int])). λ(n : int). if n = 0 then 9 else (fetch x).down (n - 1) in
         (rec (x : [down : int -> int]). [down = half x]).down 3", expect!["9"]);
    check(
        "rec (x : int). fetch x + 1",
        expect!["accepted; BlackHole: a recursive module is read before it is complete"],
    );
    check(
        "(rec (f : int -> int) λ(n : int). 1 + f n) 0",
        expect!["accepted; no value after 100000 steps"],
    );
}

#[test]
fn mistakes_of_notation_are_syntax_errors() {
    check("let x = 1 in y", expect!["error[syntax]: nothing binds `y`"]);
    check("[a = 1, a = 2]", expect!["error[syntax]: the label `a` is used twice"]);
    check("Λ('a↑, 'b). ()", expect!["error[syntax]: these variables must have the same arrow"]);
    check(r#""open"#, expect!["error[syntax]: this string has no end"]);
}

#[test]
fn rtg_itself_judges_the_order_of_definitions() {
    check_each(
        &[Rmc, Rtg],
        "module rec B : sig type t end = struct type t = int * A.t end
         and A : sig type t end = struct type t = int end",
        expect![[r#"
            rmc: rule 24 fails: it depends on `A.t`, which is not defined yet
            rtg: rule 22 fails: it depends on `A.t`, which is not defined yet
        "#]],
    );
    check_each(
        &[Rmc, Rtg],
        "module Wrap (X : sig type t end) = struct type t = Wrap of X.t end
         module rec A : sig type t end = Wrap (B) and B : sig type t end = struct type t = int end",
        expect![[r#"
            rmc: rule 22 fails: it depends on `B.t`, which is not defined yet
            rtg: rule 10 fails: it depends on `B.t`, which is not defined yet
        "#]],
    );
    check_each(
        &[Rmc, Rtg],
        "let main = 1 + ()",
        expect![[r#"
        rmc: rule core-add fails: `unit` is not equivalent to `int`
        rtg: it has no encoding, since RMC's rule core-add fails: `unit` is not equivalent to `int`
    "#]],
    );
}

#[test]
fn an_operator_cannot_be_a_label() {
    check_each(
        &[Rmc, Rtg],
        "let ( ++ ) (n : int) = n let main = ( ++ ) 1",
        expect![[r#"
            rmc: 1
            rtg: error[unsupported]: a name that RTG's notation lacks is outside the paper's fragment
        "#]],
    );
}
