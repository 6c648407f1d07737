use rondo_eval::Options;

use crate::{Session, check};

const LISTS: &str = "(fn build (n) (if n (let cell (tuple n) (tuple cell (build (- n 1)))) 0))
                     (fn sum (l total) (if l (sum (. l 1) (+ total (. (. l 0) 0))) total))";

#[test]
fn a_deep_stack_grows_and_keeps_its_values() {
    check(&format!("{LISTS} (sum (build 2000) 0)"), "2001000");
    let mut session = Session::new(Options::default());
    assert_eq!(session.evaluate(&format!("{LISTS} (sum (build 500000) 0)")), "125000250000");
}

#[test]
fn old_blocks_keep_the_young_ones_they_are_given() {
    check(
        "(let a (caml_array_make 5000 (tuple 1)) (caml_gc_full_major 0)
           (for i 0 299 (put a (* i 16) (tuple 2)) (set $0 (tuple i)))
           (caml_gc_minor 0) (caml_gc_compaction 0)
           (let s 0 (for i 0 4999 (set s (+ s (. (get a i) 0)))) (tuple s $0)))",
        "(5300 (299))",
    );
}

#[test]
fn garbage_is_collected_even_in_cycles() {
    let mut session = Session::new(Options { max_heap_bytes: 16 << 20, ..Options::default() });
    assert_eq!(
        session.evaluate("(for i 1 200 (let a (caml_array_make 50000 0) (put a 0 a)))"),
        "0"
    );
}

#[test]
fn endless_recursion_raises_stack_overflow() {
    let mut session = Session::new(Options { max_stack_bytes: 1 << 20, ..Options::default() });
    let source = "(fn f (n) (+ 1 (f n))) (fn g (n) (@ (closure g) n n))
                  (tuple (try (f 0) e e) (try (g 0) e e))";
    assert_eq!(session.evaluate(source), "(Stack_overflow Stack_overflow)");
}

#[test]
fn a_program_goes_on_after_running_out_of_memory() {
    let mut session = Session::new(Options { max_heap_bytes: 12 << 20, ..Options::default() });
    let source = format!(
        "{LISTS} (fn hoard (l) (hoard (tuple l l l l l l)))
         (tuple (sum (build 1000) 0) (try (hoard 0) e e) (try (caml_array_make 1000000000000 0) e e))"
    );
    assert_eq!(session.evaluate(&source), "(500500 Out_of_memory Out_of_memory)");
}

#[test]
fn deep_values_are_compared_and_hashed_without_recursion() {
    let source = "(fn nest (n v) (if n (nest (- n 1) (tuple v n)) v))
                  (let a (nest 200000 0) (let b (nest 200000 1)
                    (tuple (%compare a b) (== (caml_hash 10 100 0 a) (caml_hash 10 100 0 b)))))";
    assert_eq!(Session::new(Options::default()).evaluate(source), "(-1 1)");
}
