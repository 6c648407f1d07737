use expect_test::expect;
use rondo_normalize::{Cx, head_by_manifests, supertype};
use rondo_sketch::{SPAN, Sketch};
use rondo_types::{Equation, Scoped, Type};

use crate::{check, head};

#[test]
fn only_the_head_is_expanded() {
    let mut sketch = Sketch::new(
        "type 'a id = 'a
         type ('a, 'b) flip = 'b * 'a
         type 'a twice = ('a, 'a id) flip id
         type 'a box = { 'a }",
    );
    check(
        &mut sketch,
        &["int id id", "int twice", "int id box"],
        head,
        expect![[r#"
        int id id: int
        int twice: int id * int
        int id box: int id box
    "#]],
    );
}

#[test]
fn a_private_abbreviation_opens_only_to_its_supertype() {
    let mut sketch = Sketch::new("type 'a t = private 'a list");
    assert_eq!(head(&mut sketch, "int t"), "int t");
    let ty = sketch.ty("int t");
    let above = supertype(&mut sketch, ty).unwrap();
    assert_eq!(sketch.show(above), "int list");
}

#[test]
fn a_substitution_holds_only_inside_its_sealing() {
    let mut sketch = Sketch::new(
        "module Outer = sig type t end  module Body = sig type t = int end  type u = Outer.t",
    );
    let paths = [sketch.path("Outer"), sketch.path("Body")];
    sketch.substituting(paths, SPAN, |sketch| {
        assert_eq!(head(sketch, "u"), "int");
        let ty = sketch.ty("u");
        let everywhere = head_by_manifests(sketch, ty);
        assert_eq!(sketch.show(everywhere), "Outer.t");
    });
    assert_eq!(head(&mut sketch, "u"), "Outer.t");
}

/// Runs `work` in a case where the type `a` is `ty`.
fn assuming(sketch: &mut Sketch, ty: &str, work: impl FnOnce(&mut Sketch)) {
    let equation = Equation { path: sketch.path("a"), ty: sketch.ty(ty), scope: 1, first_node: 0 };
    sketch.with_equations(|sketch| {
        sketch.cx().add_equation(equation);
        work(sketch);
    });
}

#[test]
fn an_equation_holds_only_inside_its_case() {
    let mut sketch = Sketch::new("type a  type b = a");
    assuming(&mut sketch, "int", |sketch| assert_eq!(head(sketch, "b"), "int"));
    assert_eq!(head(&mut sketch, "b"), "a");
}

/// Enough for one parameter that is a constructor applied to variables.
fn match_heads(cx: &mut Cx<'_>, params: &[Type], arguments: &[Type]) -> Option<Vec<(Type, Type)>> {
    let (param, argument) = (params[0], rondo_normalize::head(cx, arguments[0]));
    (cx.path_of(param) == cx.path_of(argument))
        .then(|| cx.children(param).into_iter().zip(cx.children(argument)).collect())
}

#[test]
fn an_application_that_misses_its_constraint_is_stuck() {
    let mut sketch = Sketch::new("type ('a list) element = 'a  type a  type b = a element");
    sketch.matcher = match_heads;
    assuming(&mut sketch, "char list", |sketch| assert_eq!(head(sketch, "b"), "char"));
    check(
        &mut sketch,
        &["int list element", "int option element", "b"],
        head,
        expect![[r#"
        int list element: int
        int option element: int option element
        b: a element
    "#]],
    );
}
