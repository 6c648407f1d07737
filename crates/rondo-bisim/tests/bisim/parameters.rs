use expect_test::{Expect, expect};
use rondo_bisim::match_parameters;

use crate::sketch;

/// Expects, for each argument, what the variables of the constrained parameter stand for.
fn check(items: &str, param: &str, arguments: &[&str], expected: Expect) {
    let mut sketch = sketch(items);
    let line = |written: &&str| {
        let (param, argument) = (sketch.ty(param), sketch.ty(written));
        let Some(mut choices) = match_parameters(&mut sketch, &[param], &[argument]) else {
            return format!("{written}: no instance\n");
        };
        choices.retain(|&(part, _)| sketch.cx().is_variable(part));
        choices.sort();
        let choice = |&(part, ty)| format!("{} is {}", sketch.show(part), sketch.show(ty));
        format!("{written}: {}\n", choices.iter().map(choice).collect::<Vec<_>>().join(", "))
    };
    expected.assert_eq(&arguments.iter().map(line).collect::<String>());
}

#[test]
fn an_argument_is_expanded_to_meet_its_parameter() {
    let arguments = ["int list * char", "entry", "int * char", "opaque"];
    check(
        "type entry = unit list * entry  type opaque",
        "'a list * 'b",
        &arguments,
        expect![[r#"
        int list * char: 'a is int, 'b is char
        entry: 'a is unit, 'b is entry
        int * char: no instance
        opaque: no instance
    "#]],
    );
}

#[test]
fn a_repeated_variable_needs_equal_types() {
    check(
        "type number = int",
        "'a * 'a",
        &["int * number", "int * char"],
        expect![[r#"
        int * number: 'a is int
        int * char: no instance
    "#]],
    );
}

#[test]
fn no_variable_is_read_off_a_phantom() {
    check(
        "type 'a dropped = unit",
        "'a dropped * 'a list",
        &["char dropped * int list"],
        expect![[r#"
            char dropped * int list: 'a is int
        "#]],
    );
}

#[test]
fn matching_a_recursive_parameter_ends() {
    check(
        "type 'a stream = 'a * 'a stream  type ints = int * ints  type mixed = int * (char * mixed)",
        "'a stream",
        &["ints", "mixed"],
        expect![[r#"
            ints: 'a is int
            mixed: no instance
        "#]],
    );
}
