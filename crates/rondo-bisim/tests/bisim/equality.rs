use expect_test::{Expect, expect};
use rondo_bisim::{Equality, Evidence, Label, equal, explain};
use rondo_sketch::{SPAN, Sketch};
use rondo_types::Scoped;

use crate::sketch;

/// The evidence for `left = right`, which must agree with the plain verdict, in both directions.
fn evidence(sketch: &mut Sketch, equation: &str) -> String {
    let (left, right) = equation.split_once('=').unwrap();
    let (left, right) = (sketch.ty(left), sketch.ty(right));
    let evidence = explain(sketch, left, right);
    let holds = matches!(evidence, Evidence::Bisimulation(_));
    assert_eq!([equal(sketch, left, right), equal(sketch, right, left)], [holds; 2]);
    assert_eq!(sketch.cx().take_fault(), None);
    let pair = |(left, right)| format!("{} ~ {}", sketch.show(left), sketch.show(right));
    match evidence {
        Evidence::Bisimulation(pairs) => {
            format!("equal by {{{}}}", pairs.into_iter().map(pair).collect::<Vec<_>>().join(", "))
        }
        Evidence::Distinguished(trace) => {
            let step = |label: &Label| match *label {
                Label::Argument(path, index) => format!("{}#{index}", sketch.show_path(path)),
                label => format!("{label:?}"),
            };
            let steps = trace.steps.iter().map(step).collect::<Vec<_>>().join(", ");
            format!("after [{steps}], not {}", pair((trace.left, trace.right)))
        }
        Evidence::Unproved => "unproved".to_owned(),
    }
}

fn check(items: &str, equations: &[&str], expected: Expect) {
    let mut sketch = sketch(items);
    let lines = equations.iter().map(|it| format!("{it}: {}\n", evidence(&mut sketch, it)));
    expected.assert_eq(&lines.collect::<String>());
}

#[test]
fn abbreviations_are_transparent_and_datatypes_are_not() {
    check(
        "type 'a pair = 'a * 'a  type 'a dropped = int  type one = { int }  type other = { int }",
        &["int pair = int * int", "char dropped = unit dropped", "one = other"],
        expect![[r#"
            int pair = int * int: equal by {int * int ~ int * int}
            char dropped = unit dropped: equal by {}
            one = other: after [], not one ~ other
        "#]],
    );
}

#[test]
fn cycles_of_different_lengths_are_equal() {
    check(
        "type one = int * one  type two = int * (int * two)",
        &["one = two"],
        expect![[r#"
        one = two: equal by {int * one ~ int * (int * two), int * one ~ int * two}
    "#]],
    );
}

#[test]
fn a_difference_is_found_by_a_shortest_trace() {
    check(
        "type ints = int -> ints  type mixed = int -> int -> char -> mixed",
        &["ints = mixed", "int list list * int = char list list * char", "ints list = char list"],
        expect![[r#"
            ints = mixed: after [Result, Result, Parameter], not int ~ char
            int list list * int = char list list * char: after [Component(1)], not int ~ char
            ints list = char list: after [list#0], not int -> ints ~ char
        "#]],
    );
}

#[test]
fn a_vacuous_cycle_equals_only_itself() {
    check(
        "type a = b  type b = a  type c = c  type 'a t = 'a t",
        &["a = b", "a = c", "c = int", "int t = char t"],
        expect![[r#"
            a = b: equal by {}
            a = c: after [], not b ~ c
            c = int: after [], not c ~ int
            int t = char t: after [t#0], not int ~ char
        "#]],
    );
}

#[test]
fn no_pair_is_assumed_across_a_constructor_that_may_be_the_identity() {
    check(
        "type 'a opaque  type a = a opaque  type b = b opaque
         type 'a box = { 'a }  type c = c box  type d = d box",
        &["a = b", "c = d"],
        expect![[r#"
            a = b: unproved
            c = d: equal by {c box ~ d box}
        "#]],
    );
}

#[test]
fn a_sealed_type_is_its_body_only_inside() {
    let mut sketch =
        sketch("module Outer = sig type t end  module Body = sig type t = Outer.t list end");
    let (paths, equation) =
        ([sketch.path("Outer"), sketch.path("Body")], "Outer.t = Outer.t list list");
    let inside = sketch.substituting(paths, SPAN, |sketch| evidence(sketch, equation));
    expect!["equal by {Outer.t list ~ Outer.t list list}"].assert_eq(&inside);
    expect!["after [], not Outer.t ~ Outer.t list list"]
        .assert_eq(&evidence(&mut sketch, equation));
}

#[test]
fn a_type_that_doubles_at_each_link_is_compared_as_a_graph() {
    let link = |n: usize| format!("type a{n} = a{0} * a{0}  type b{n} = b{0} * b{0} ", n + 1);
    let links: String = (0..100).map(link).collect();
    let mut sketch = sketch(&format!("{links} type a100 = int  type b100 = int"));
    let (left, right) = (sketch.ty("a0"), sketch.ty("b0"));
    assert!(equal(&mut sketch, left, right));
}

#[test]
fn a_renaming_of_variables_is_one_to_one() {
    let mut sketch = sketch("");
    let mut holds = |left, right| {
        let (left, right) = (sketch.ty(left), sketch.ty(right));
        assert!(!equal(&mut sketch, left, right));
        Equality::up_to_renaming().holds(&mut sketch, left, right)
    };
    assert!(holds("'a -> 'b -> 'a", "'b -> 'a -> 'b"));
    assert!(!holds("'a -> 'b", "'a -> 'a"));
    assert!(!holds("'a -> 'a", "'a -> 'b"));
}
