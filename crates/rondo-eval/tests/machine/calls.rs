use rondo_eval::Options;

use crate::{Session, check};

const LIST: &str = "(fn list (a b c d e f g h i j) (tuple a b c d e f g h i j))";

#[test]
fn known_functions_recurse() {
    check("(fn fib (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))) (fib 15)", "610");
}

#[test]
fn operands_run_from_right_to_left_and_the_callee_last() {
    check(
        "(fn note (n) (set $0 (+ (* $0 10) n)) n) (fn second (a b) b)
         (set $0 0) (@ (do (note 1) (closure second)) (note 2) (tuple (note 3) (note 4))) $0",
        "4321",
    );
}

#[test]
fn an_operand_is_read_before_those_to_its_left_change_it() {
    check("(let x 1 (tuple x (do (set x 2) 0) x))", "(2 0 1)");
    check("(let r (tuple 1) (+ (do (. r 0 10) 0) (. r 0)))", "1");
    check("(let r (array 1.5) (+. (do (put r 0 10.0) 0.0) (get r 0)))", "1.5");
    check("(let r (tuple 1) (let old (. r 0) (. r 0 2) old))", "1");
}

#[test]
fn any_split_of_the_arguments_gives_the_same_call() {
    for splits in 0..1 << 9 {
        let mut call = "(@ (closure list)".to_owned();
        for argument in 0..10 {
            call += &format!(" (tuple {argument})");
            if splits >> argument & 1 == 1 {
                call = format!("(@ {call})");
            }
        }
        check(&format!("{LIST} {call})"), "((0) (1) (2) (3) (4) (5) (6) (7) (8) (9))");
    }
}

#[test]
fn surplus_arguments_go_to_the_result() {
    let functions = "(fn outer (a b) (closure middle (tuple a b))) (fn middle (c) (closure inner #0 c))
                     (fn inner (d e) (tuple #0 #1 d e)) (fn tail (f) (@ f 2 (tuple 3) (tuple 4) 5))";
    check(
        &format!("{functions} (@ (closure outer) 1 2 (tuple 3) (tuple 4) 5)"),
        "((1 2) (3) (4) 5)",
    );
    check(&format!("{functions} (tail (@ (closure outer) 1))"), "((1 2) (3) (4) 5)");
    check(&format!("{functions} (@ (@ (closure outer) 1 2 3 4) 5)"), "((1 2) 3 4 5)");
}

#[test]
fn tail_calls_permute_their_arguments() {
    check(
        "(fn turn (n a b c) (if n (turn (- n 1) b a c) (tuple a b c))) (turn 3 1 2 3)",
        "(2 1 3)",
    );
    check(
        &format!(
            "{LIST} (fn flip (a b c d e f g h i j) (list j i h g f e d c b a)) (flip 0 1 2 3 4 5 6 7 8 9)"
        ),
        "(9 8 7 6 5 4 3 2 1 0)",
    );
}

#[test]
fn tail_calls_take_no_stack() {
    let mut session = Session::new(Options { max_stack_bytes: 4096, ..Options::default() });
    let source = "(fn known (n) (if n (@ (closure unknown) n 1) 7))
                  (fn unknown (n step) (@ (closure curried) n step))
                  (fn curried (n) (closure inner n))
                  (fn inner (step) (try (raise Not_found) e (known (- #0 step))))
                  (known 100000)";
    assert_eq!(session.evaluate(source), "7");
}

#[test]
fn closures_capture_each_other() {
    check(
        "(fn even (n) (if n (call odd #0 (- n 1)) #1)) (fn odd (n) (if n (@ #0 (- n 1)) (== self #1)))
         (closures ((e even o (tuple 5)) (o odd e o)) (tuple (@ e 10) (@ e 11)))",
        "((5) 1)",
    );
}

#[test]
fn a_demand_forces_only_an_uninitialised_slot() {
    check("(tuple (demand $0 (do (set $0 (tuple 1)) 2)) (demand $0 (do (set $0 3) 4)))", "(3 4)");
    check(
        "(fn double (x) (tuple x x)) (fn define () (set $1 (tuple $1)) (set $0 (closure double)) $0)
         (fn use (x) (call double (demand $0 (define)) (tuple x)))
         (set $1 0) (tuple $1 (use 1) (use 2) (call double (demand $0 (define)) 3))",
        "((0) ((1) (1)) ((2) (2)) (3 3))",
    );
}

#[test]
fn a_suspension_runs_once() {
    let count = "(set $0 0) (fn count (u) (set $0 (+ $0 1)) (if #0 (raise Not_found) (tuple $0)))";
    check(
        &format!(
            "{count} (let l (block 246 (closure count 0)) (tuple l (%lazy_force l) (%lazy_force l)))"
        ),
        "(lazy (1) (1) (1))",
    );
    check(
        &format!(
            "{count} (let l (block 246 (closure count 1))
                  (tuple $0 (try (%lazy_force l) e e) (try (%lazy_force l) e e)))"
        ),
        "(1 Not_found Not_found)",
    );
    check(
        "(fn again (u) (%lazy_force $0)) (set $0 (block 246 (closure again))) (%lazy_force $0)",
        "uncaught CamlinternalLazy.Undefined",
    );
}
