use rondo_eval::{Options, Outcome};

use crate::{Session, check, checking};

/// `under` runs a body with an effect handler. That of `start` gives the continuation itself.
const HANDLERS: &str = "
    (fn id (x) x) (fn throw (e) (raise e)) (fn hold (e k) k) (fn pass (e k) (rondo_reperform e k))
    (fn under (body x handler) (rondo_handle body x (closure id) (closure throw) handler))
    (fn start (body x) (under body x (closure hold)))
    (fn ask () (%perform (tuple 0)))
    (fn deep (n) (if n (let cell (tuple n) (let rest (deep (- n 1)) (+ rest (. cell 0)))) (. (ask) 0)))";

fn program(rest: &str) -> String {
    format!("{HANDLERS} {rest}")
}

fn with_heap(megabytes: usize) -> Session {
    Session::new(Options { max_heap_bytes: megabytes << 20, ..Options::default() })
}

#[test]
fn suspended_fibers_grow_and_keep_their_values() {
    let source = "(let a (start (closure deep) 200) (let b (start (closure deep) 100)
                    (caml_gc_full_major 0)
                    (tuple (rondo_continue a (tuple 1)) (rondo_continue b (tuple 2)))))";
    check(&program(source), "(20101 5052)");
}

#[test]
fn an_effect_takes_along_the_fibers_that_pass_it_on() {
    let source = "(fn collect (e k) (caml_gc_minor 0) (rondo_reperform e k))
                  (fn nest (n) (if n (let cell (tuple n)
                                       (let rest (under (closure nest) (- n 1) (closure collect))
                                         (+ rest (. cell 0))))
                                     (+ (deep 3) (deep 3))))
                  (let k (start (closure nest) 20) (rondo_continue (rondo_continue k (tuple 1)) (tuple 2)))";
    check(&program(source), "225");
}

#[test]
fn an_old_fiber_keeps_its_young_handlers() {
    let source = "(fn add (x) (+ x (. #0 0)))
                  (let k (start (closure deep) 3) (caml_gc_full_major 0)
                    (let next (rondo_with_handlers k (closure add (tuple 10)) (closure id) (closure hold))
                      (tuple (try (rondo_continue k 0) e e) (rondo_continue next (tuple 1)))))";
    check(&program(source), "(Effect.Continuation_already_resumed 17)");
}

#[test]
fn exceptions_cross_fibers_in_both_directions() {
    let source = "(fn inner (n) (under (closure deep) n (closure pass)))
                  (tuple (try (rondo_discontinue (start (closure inner) 3) (exception Stop)) e e)
                         (try (inner 3) e e) (try (ask) e e))";
    check(&program(source), "(Stop Effect.Unhandled Effect.Unhandled)");
}

#[test]
fn large_frames_and_long_applications_fit_on_a_new_fiber() {
    let names: Vec<_> = (0..300).map(|index| format!("x{index}")).collect();
    let all = names.join(" ");
    let source = format!(
        "(fn wide ({all}) (. (tuple {all}) 299))
         (fn direct (n) (wide {}))
         (tuple (start (closure direct) 5) (start (@ (closure wide) {}) 6))",
        "(+ n 1) ".repeat(300),
        "0 ".repeat(299),
    );
    check(&program(&source), "(6 6)");
}

#[test]
fn resuming_in_tail_position_takes_no_stack() {
    let mut session = Session::new(Options { max_stack_bytes: 1 << 12, ..Options::default() });
    let source = "(fn answer (e k) (rondo_continue k 1))
                  (fn count (n) (let total 0 (for i 1 n (set total (+ total (ask)))) total))
                  (under (closure count) 100000 (closure answer))";
    assert_eq!(session.evaluate(&program(source)), "100000");
}

#[test]
fn a_fiber_overflows_by_itself() {
    let mut session = Session::new(Options { max_stack_bytes: 1 << 20, ..Options::default() });
    let source = "(fn endless (n) (+ 1 (endless n)))
                  (fn guarded (n) (let e (try (endless n) e e) (tuple e (ask))))
                  (tuple (try (start (closure endless) 0) e e)
                         (rondo_continue (start (closure guarded) 0) 1))";
    assert_eq!(session.evaluate(&program(source)), "(Stack_overflow (Stack_overflow 1))");
}

#[test]
fn dropped_continuations_are_collected_with_their_stacks() {
    // The stacks outweigh the blocks by far. Those in the array die old, and the others young.
    let source = "(fn bare (n) (if n (+ 1 (bare (- n 1))) (ask)))
                  (let recent (caml_array_make 64 0)
                    (for i 1 100000 (start (closure bare) 0))
                    (for i 1 2000 (put recent (%modint i 64) (start (closure bare) 3000)))
                    (rondo_continue (get recent 0) 1))";
    assert_eq!(with_heap(32).evaluate(&program(source)), "3001");
}

#[test]
fn a_program_goes_on_after_fibers_have_taken_all_memory() {
    let source = "(fn nest (n) (start (closure nest) n))
                  (fn wait (n) (ask))
                  (fn hoard (l) (hoard (tuple (start (closure wait) 0) l)))
                  (let first (try (nest 0) e e) (let second (try (hoard 0) e e)
                    (tuple first second (rondo_continue (start (closure deep) 3) (tuple 1)))))";
    assert_eq!(with_heap(32).evaluate(&program(source)), "(Out_of_memory Out_of_memory 7)");
}

#[test]
fn a_continuation_outlasts_a_run_that_is_stopped_on_another_fiber() {
    let mut session = Session::new(Options { steps: Some(1000), ..checking() });
    let source = "(fn spin (n) (if n (start (closure spin) (- n 1)) (while 1 (tuple 0))))
                  (set $0 (start (closure deep) 4)) (spin 3)";
    assert_eq!(session.run(&program(source)), Outcome::OutOfSteps);
    let source = "(caml_gc_full_major 0) (tuple (try (ask) e e) (rondo_continue $0 (tuple 1)))";
    assert_eq!(session.evaluate(&program(source)), "(Effect.Unhandled 11)");
}

#[test]
fn checking_mode_tests_the_operands() {
    for source in ["(%perform 1)", "(rondo_continue (tuple 1 1) 0)", "(under (closure id) 0 0)"] {
        let ending = Session::new(checking()).evaluate(&program(source));
        assert!(ending.contains("wrong kind"), "{source}: {ending}");
    }
}
