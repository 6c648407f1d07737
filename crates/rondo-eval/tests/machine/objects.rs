//! Calls of methods, on tables that are written out.

use crate::check;

/// Two objects whose tables have the hash 20 at different places. The first has a private method.
const OBJECTS: &str = "
    (fn variable (o) (FieldAt o 2))
    (fn plus (o n) (+ (FieldAt o 2) n))
    (fn wide (o a b c d e f g) (tuple (FieldAt o 2) a b c d e f g))
    (fn first ()
      (block 248 (tuple 3 0 (closure plus) -5 (closure wide) 10 (closure variable) 20 (closure plus)) 1 7))
    (fn second () (block 248 (tuple 1 0 (closure variable) 20) 2 8))
    (fn ask (o) (send m 20 o))";

fn check_with_objects(source: &str, expected: &str) {
    check(&format!("{OBJECTS} {source}"), expected);
}

#[test]
fn one_call_serves_tables_of_different_sizes() {
    check_with_objects("(+ (* 100 (ask (first))) (+ (* 10 (ask (second))) (ask (first))))", "787");
}

#[test]
fn a_method_takes_any_number_of_arguments() {
    check_with_objects("(send p -5 (first) 1)", "8");
    check_with_objects("(@ (send p -5 (first)) 2)", "9");
    check_with_objects("(. (send w 10 (first) 1 2 3 4 5 6 70) 7)", "70");
}

#[test]
fn a_private_method_is_found_by_its_index() {
    check_with_objects("(let o (first) (SetFieldAt o 2 30) (send-at 8 o 4))", "34");
}

#[test]
fn a_missing_method_is_a_fault() {
    check_with_objects("(send q 15 (first))", "fault: an object lacks a method");
}
