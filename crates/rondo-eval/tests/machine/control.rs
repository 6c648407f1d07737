use rondo_eval::Options;
use rondo_ir::{Expr, Function, Global, Local, Primitive, Program};

use crate::{Session, check, show};

#[test]
fn loops_include_both_bounds() {
    check(
        "(let s 0 (for i 1 4 (set s (+ (* s 10) i))) (down i 2 1 (set s (+ (* s 10) i))) s)",
        "123421",
    );
    check(
        "(let s 0 (for i 1 0 (set s 1)) (for i 4611686018427387902 4611686018427387903 (set s (+ s 2))) s)",
        "4",
    );
    check("(let n 1 (while (< n 100) (set n (* n 3))) n)", "243");
}

#[test]
fn conditions_stop_as_soon_as_they_can() {
    check(
        "(tuple (%sequand 0 (raise Not_found)) (%sequor 1 (raise Not_found)) (%sequand 1 1))",
        "(0 1 1)",
    );
    for (a, b) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
        let (x, y) = (format!("(do {a})"), format!("(< 0 {b})"));
        let source = format!(
            "(if (%sequor (%sequand {x} (%boolnot {y})) (%boolnot (if {x} 1 (%boolnot {y})))) 1 0)"
        );
        check(&source, &(a ^ b).to_string());
    }
}

#[test]
fn switches_choose_by_integer_or_tag() {
    let values =
        "(tuple (f -1) (f 0) (f 2) (f 3) (f 900) (f (block 0 0)) (f (block 2 0)) (f (block 3 0)))";
    for (cases, expected) in [
        ("(-1 1) (2 2) (#2 3) (_ 0)", "(1 0 2 0 0 0 3 0)"),
        ("(900 1) (-1 2) (3 3) (70000 4) (-5000 5) (#0 6) (_ 0)", "(2 0 0 3 1 6 0 0)"),
        ("(3 1) (_ 0)", "(0 0 0 1 0 0 0 0)"),
        ("(#3 1) (_ 0)", "(0 0 0 0 0 0 0 1)"),
    ] {
        check(&format!("(fn f (x) (switch x {cases})) {values}"), expected);
    }
}

#[test]
fn switches_choose_by_string() {
    check(
        r#"(fn f (x) (strings x ("let" 1) ("" 2) ("in" 3) ("a long keyword" 4) ("if" 5) 0))
           (tuple (f "") (f "a long keyword") (f "if") (f "in") (f "let") (f "le") (f "z"))"#,
        "(2 4 5 3 1 0 0)",
    );
}

#[test]
fn an_exit_carries_values_out_of_loops_and_handlers() {
    check(
        "(catch (try (for i 1 9 (if (< 2 i) (exit 0 (tuple i) 7) 0)) e 1) 0 (a b) (tuple b a))",
        "(7 (3))",
    );
    check("(try (catch (try (exit 0) e 1) 0 () (raise Not_found)) e 2)", "2");
}

#[test]
fn a_handler_sees_the_latest_assignments() {
    check(
        "(fn deep (n) (if n (+ 1 (deep (- n 1))) (raise (tuple (exception E) 5))))
         (let x 0 (try (do (set x (tuple 1)) (deep 50)) e (tuple x e)))",
        "((1) (E 5))",
    );
}

#[test]
fn long_chains_compile() {
    let mut program = Program::default();
    let exprs = &mut program.exprs;
    let mut body = exprs.alloc(Expr::Local(Local(100_000)));
    for index in (0..=100_000_u32).rev() {
        let previous = exprs
            .alloc(index.checked_sub(1).map_or(Expr::Int(0), |index| Expr::Local(Local(index))));
        let value = exprs.alloc(Expr::Primitive(Primitive::Offset(1), vec![previous]));
        body = exprs.alloc(Expr::Let { local: Local(index), value, body });
    }
    let body = exprs.alloc(Expr::SetGlobal(Global(0), body));
    program.main = Some(program.functions.alloc(Function { name: "main".into(), arity: 0, body }));
    let mut session = Session::new(Options::default());
    session.machine.run(&program);
    assert_eq!(show(session.machine.global(Global(0))), "100001");
}
