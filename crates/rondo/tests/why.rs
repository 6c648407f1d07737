//! `rondo why`: its verdicts at each kind of place, their evidence, and its refusals.

mod support;

use expect_test::{Expect, expect};
use support::{folder, rondo, words};

fn ask(program: &str, question: &str) -> String {
    let arguments = [vec!["why", "--format", "short"], words(question)].concat();
    let answer = rondo(folder(&[("a.ml", program)]).path(), &arguments);
    format!("{}exit {}\n", answer.text(), answer.status.unwrap())
}

#[track_caller]
fn check(program: &str, question: &str, expected: Expect) {
    expected.assert_eq(&ask(program, question));
}

#[track_caller]
fn are_equal(program: &str, question: &str) -> bool {
    let answer = ask(program, question);
    let verdict = answer.lines().next().unwrap();
    let is_equal = verdict.ends_with(" are equal.") || verdict.contains("` here, by ");
    assert!(is_equal || verdict.ends_with(" differ."), "{answer}");
    is_equal
}

const NESTED: &str = "\
module rec A : sig type t module B : sig type u end end = struct
  type t = int
  module B : sig type u end = struct
    type u = A.t list
  end
end
and C : sig end = struct
end
";

#[test]
fn nested_sealings_are_listed_and_each_step_has_its_reason() {
    check(
        NESTED,
        "a.ml:4 A.B.u 'int list'",
        expect![[r#"
            At a.ml:4, `A.B.u` and `int list` are equal.

            Substitutions in force:
              B is its own body, inside the sealing at a.ml:3:14
              A is its own body, inside the sealing at a.ml:1:16

            Silent steps:
              A.B.u
                = B.u       by the sealing at a.ml:1:16
                = u         by the sealing at a.ml:3:14
                = A.t list  by the definition at a.ml:4:10
              A.t
                = t    by the sealing at a.ml:1:16
                = int  by the definition at a.ml:2:8

            Bisimulation:
              A.t list  ~  int list
                argument 1 of list: A.t  ~  int
            exit 0
        "#]],
    );
}

#[test]
fn a_definition_that_says_it_all_is_one_sentence() {
    check(
        NESTED,
        "a.ml:4 t int",
        expect![[r#"
        `t` is `int` here, by the definition at a.ml:2:8.
        exit 0
    "#]],
    );
    check(
        NESTED,
        "a.ml:4 'A.t list' u",
        expect![[r#"
        `u` is `A.t list` here, by the definition at a.ml:4:10.
        exit 0
    "#]],
    );
}

#[test]
fn a_sealing_is_seen_through_only_from_inside() {
    let lines = |question| -> Vec<u32> {
        (2..=8).filter(|line| are_equal(NESTED, &format!("a.ml:{line} {question}"))).collect()
    };
    assert_eq!(lines("A.t int"), [2, 3, 4, 5]);
    assert_eq!(lines("A.B.u 'int list'"), [3, 4]);
}

#[test]
fn a_column_picks_a_place_within_the_line() {
    let program = "module rec A : sig type t end = struct type t = int end let x = 1";
    assert!(are_equal(program, "a.ml:1:50 A.t int"));
    assert!(!are_equal(program, "a.ml:1:60 A.t int"));
}

#[test]
fn the_equation_of_a_case_holds_in_that_case_alone() {
    let program = "\
type _ ty = Int : int ty | Bool : bool ty
let zero : type a. a ty -> a = function
  | Int -> 0
  | Bool -> false
";
    check(
        program,
        "a.ml:3 'a list' 'int list'",
        expect![[r#"
        At a.ml:3, `a list` and `int list` are equal.

        Substitutions in force: none

        Equations in force:
          a = int

        Silent steps:
          a
            = int  by the equation of this case

        Bisimulation:
          a list  ~  int list
            argument 1 of list: a  ~  int
        exit 0
    "#]],
    );
    assert!(!are_equal(program, "a.ml:4 a int"));
}

#[test]
fn aliases_includes_and_recursion_variables_take_steps() {
    let program = "\
module Base = struct type t = Base end
module Whole = rec (X : sig type t end) struct
  include Base
  module Same = Base
  type u = X.t
end
";
    check(
        program,
        "a.ml:5 u Same.t",
        expect![[r#"
        At a.ml:5, `u` and `Same.t` are equal.

        Substitutions in force: none

        Silent steps:
          u
            = t       by the definition at a.ml:5:8
            = t       by the recursion, from the declaration at a.ml:2:34 to the body
            = Base.t  by an include
          Same.t
            = Base.t  by a module alias

        Bisimulation:
          Base.t  ~  Base.t
        exit 0
    "#]],
    );
}

#[test]
fn applications_share_types_only_at_one_named_argument() {
    let program = "\
module A = Set.Make (Int)
module B = Set.Make (Int)
module C = Set.Make (struct include Int end)
";
    assert!(are_equal(program, "a.ml:3 A.t B.t"));
    let answer = ask(program, "a.ml:3 A.t C.t");
    assert!(answer.contains("= Set.Make(Int).t  by the definition of A\n"), "{answer}");
    assert!(answer.contains("One declaration gives both"), "{answer}");
}

#[test]
fn a_trace_goes_round_a_cycle_to_the_difference() {
    let program = "type a = int -> a\ntype b = int -> string -> b\ntype c = int -> int -> c\n";
    check(
        program,
        "a.ml:3 a b --cycles all",
        expect![[r#"
        At a.ml:3, `a` and `b` differ.

        Substitutions in force: none

        Silent steps:
          a
            = int -> a  by the definition at a.ml:1:6
          b
            = int -> string -> b  by the definition at a.ml:2:6

        Trace:
          int -> a  against  int -> string -> b
            then result: int -> a  against  string -> b
            then parameter: int  against  string

        There they part:
          `int` is predefined
          `string` is predefined
        exit 0
    "#]],
    );
    assert!(are_equal(program, "a.ml:3 a c --cycles all"));
}

#[test]
fn each_kind_of_difference_is_put_in_words() {
    let program = "type p = private int\ntype d = D\n";
    let questions = ["p d", "'x:d -> d' 'd -> d'", "[`A] [`A|`B]", "[`A] '[`A of d]'", "d*d d*d*d"];
    let endings = questions.map(|question| {
        let answer = ask(program, &format!("a.ml:2 {question}"));
        answer.split_once("There they part:\n").unwrap().1.replace("exit 0\n", "")
    });
    expect![[r#"
          `p` is private, declared at a.ml:1:6
          `d` is a datatype, declared at a.ml:2:6
          `x:d -> d` is a function type
          `d -> d` is a function type

        Their parameters have different labels.
          `[ `A ]` is a polymorphic variant
          `[ `A | `B ]` is a polymorphic variant

        Only the second has the tag `B.
          `[ `A ]` is a polymorphic variant
          `[ `A of d ]` is a polymorphic variant

        Only one gives the tag `A an argument.
          `d * d` is a tuple of 2
          `d * d * d` is a tuple of 3
    "#]]
    .assert_eq(&endings.concat());
}

#[test]
fn a_file_with_errors_can_be_asked_about() {
    let program = "type t = int\ntype broken = missing list\nlet x : t = \"one\"\n";
    assert!(!are_equal(program, "a.ml:3 t string"));
    check(
        program,
        "a.ml:3 broken 'int list'",
        expect![[r#"
        At a.ml:3, `broken` and `int list` cannot be compared.

        Substitutions in force: none

        Silent steps:
          broken
            = _ list  by the definition at a.ml:2:6

        An error in the program leaves a part of them undefined: see `rondo check`.
        exit 1
    "#]],
    );
}

#[test]
fn an_interface_and_a_cycle_of_files_have_places_too() {
    let files = folder(&[
        ("a.mli", "type t\ntype u = B.t\n"),
        ("a.ml", "type t = int\ntype u = B.t\n"),
        ("b.ml", "type t = A.t list\n"),
    ]);
    let verdict = |place| {
        let answer = rondo(files.path(), &["why", place, "B.t", "int list"]).text();
        answer.lines().next().unwrap().to_owned()
    };
    assert_eq!(verdict("a.ml:2"), "At a.ml:2, `B.t` and `int list` are equal.");
    assert_eq!(verdict("a.mli:2"), "At a.mli:2, `B.t` and `int list` differ.");
    assert_eq!(verdict("b.ml:1"), "At b.ml:1, `B.t` and `int list` differ.");
}

#[test]
fn a_drawing_joins_the_parts_that_differ() {
    check(
        "type t = int list\n",
        "a.ml:1 t 'bool list' --dot",
        expect![[r#"
        digraph why {
          label="different at a.ml:1";
          node [shape=box, style=rounded];
          subgraph cluster_first {
            label="first type";
            first0 [label="t"];
            first1 [label="int list"];
            first0 -> first1 [label="the definition at a.ml:1:6", style=dashed];
            first2 [label="int"];
            first1 -> first2 [label="argument 1 of list"];
          }
          subgraph cluster_second {
            label="second type";
            second0 [label="bool list"];
            second1 [label="bool"];
            second0 -> second1 [label="argument 1 of list"];
          }
          first2 -> second1 [color=red, dir=none, constraint=false];
        }
        exit 0
    "#]],
    );
}

#[test]
fn a_wrong_question_is_refused() {
    let questions =
        ["a.ml:1 int missing", "a.ml:1 'int ->' int", "a.ml:9 int int", "b.ml:1 int int"];
    expect![[r#"
        <second type>:1:1: error[unbound-name]: there is no type `missing` here
        exit 1
        <first type>:1:1: error[syntax]: this is not a type
        exit 1
        error: `a.ml` has no line 9
        exit 2
        error: cannot read `b.ml`: no such file or directory
        exit 2
    "#]]
    .assert_eq(&questions.map(|question| ask("type t\n", question)).concat());
    assert!(ask("", "a.ml int int").ends_with("exit 2\n"));
}

#[test]
fn object_types_are_compared_method_by_method() {
    let program = "type a = < next : a; n : int >\nclass type b = object method next : b method n : int end\n\
        type c = < next : c >\ntype d = < next : d; n : bool >\n";
    assert!(are_equal(program, "a.ml:4 a b"));
    let verdict = |other| ask(program, &format!("a.ml:4 a {other}"));
    expect![[r#"
        At a.ml:4, `a` and `c` differ.

        Substitutions in force: none

        Silent steps:
          a
            = < n : int; next : a >  by the definition at a.ml:1:6
          c
            = < next : c >  by the definition at a.ml:3:6

        Trace:
          < n : int; next : a >  against  < next : c >

        There they part:
          `< n : int; next : a >` is an object type
          `< next : c >` is an object type

        Only the first has the method `n`.
        exit 0
        At a.ml:4, `a` and `d` differ.

        Substitutions in force: none

        Silent steps:
          a
            = < n : int; next : a >  by the definition at a.ml:1:6
          d
            = < n : bool; next : d >  by the definition at a.ml:4:6

        Trace:
          < n : int; next : a >  against  < n : bool; next : d >
            then method n: int  against  bool

        There they part:
          `int` is predefined
          `bool` is predefined
        exit 0
    "#]]
    .assert_eq(&(verdict("c") + &verdict("d")));
}
