use expect_test::{Expect, expect};
use rondo_diagnostics::Span;
use rondo_fixture::Settings;
use rondo_inspect::Comparison;

/// What `word` says of the two types of each `#probe`, which must come last in the text.
fn answer(text: &str, word: fn(Comparison<'_, '_>) -> String) -> String {
    let line = |span: Span| {
        let before = text.bytes().take(span.range.start as usize);
        format!("line {}", before.filter(|&it| it == b'\n').count() + 1)
    };
    rondo_fixture::probe(Settings::default(), text, |cx, probed| {
        word(Comparison::new(cx, probed.visible, probed.sealings, &line, probed.types))
    })
}

fn check(text: &str, expected: Expect) {
    let prose =
        |it: Comparison<'_, '_>| it.prose("the probe", &["LEFT", "RIGHT"].map(str::to_owned));
    expected.assert_eq(&answer(text, prose));
}

#[test]
fn each_silent_step_has_its_reason() {
    check(
        "module M = struct type t = int end
         module Alias = M
         module Copy = struct include M end
         #probe Alias.t * Copy.t",
        expect![[r#"
            At the probe, `LEFT` and `RIGHT` are equal.

            Substitutions in force: none

            Silent steps:
              Alias.t
                = M.t  by a module alias
                = int  by the definition at line 1
              Copy.t
                = int  by the definition at line 1

            Bisimulation:
              int  ~  int
        "#]],
    );
}

#[test]
fn a_difference_is_traced_to_the_parts_that_differ() {
    check(
        "type ints = unit -> int list
         type chars = unit -> char list
         #probe ints * chars",
        expect![[r#"
            At the probe, `LEFT` and `RIGHT` differ.

            Substitutions in force: none

            Silent steps:
              ints
                = unit -> int list  by the definition at line 1
              chars
                = unit -> char list  by the definition at line 2

            Trace:
              unit -> int list  against  unit -> char list
                then result: int list  against  char list
                then argument 1 of list: int  against  char

            There they part:
              `int` is predefined
              `char` is predefined
        "#]],
    );
}

#[test]
fn inside_a_sealing_a_cycle_is_closed_by_a_bisimulation() {
    check(
        "module rec A : sig type t end = struct
           type t = A.t list
           #probe A.t * (A.t list list)
         end",
        expect![[r#"
            At the probe, `LEFT` and `RIGHT` are equal.

            Substitutions in force:
              A is its own body, inside the sealing at line 1

            Silent steps:
              A.t
                = t         by the sealing at line 1
                = A.t list  by the definition at line 2

            Bisimulation:
              A.t list  ~  A.t list list
                argument 1 of list: A.t  ~  A.t list
        "#]],
    );
}

#[test]
fn outside_a_sealing_the_answer_points_to_it() {
    check(
        "module A : sig type t end = struct type t = int end
         #probe A.t * int",
        expect![[r#"
            At the probe, `LEFT` and `RIGHT` differ.

            Substitutions in force: none

            Silent steps: none

            Trace:
              A.t  against  int

            There they part:
              `A.t` is abstract here: the sealing at line 1 hides its definition
              `int` is predefined
        "#]],
    );
}

#[test]
fn no_verdict_rests_on_an_error() {
    let decided = |it: Comparison<'_, '_>| it.is_decided().to_string();
    assert_eq!(answer("type t = nowhere list\n#probe t * (int list)", decided), "false");
    assert_eq!(answer("type t = char list\n#probe t * (int list)", decided), "true");
}

#[test]
fn a_drawing_has_the_steps_of_both_types() {
    let text = "type t = int list\n#probe t * (int list)";
    expect![[r#"
        digraph why {
          label="equal at the probe";
          node [shape=box, style=rounded];
          subgraph cluster_first {
            label="first type";
            first0 [label="t"];
            first1 [label="int list"];
            first0 -> first1 [label="the definition at line 1", style=dashed];
            first2 [label="int"];
            first1 -> first2 [label="argument 1 of list"];
          }
          subgraph cluster_second {
            label="second type";
            second0 [label="int list"];
            second1 [label="int"];
            second0 -> second1 [label="argument 1 of list"];
          }
          first1 -> second0 [color=darkgreen, dir=none, constraint=false];
        }
    "#]]
    .assert_eq(&answer(text, |it| it.drawing("the probe")));
}
