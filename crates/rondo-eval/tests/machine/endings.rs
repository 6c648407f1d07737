use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use rondo_eval::{Options, Outcome};

use crate::{Session, check, checking};

const FAREWELL: &str = r#"(set $0 (caml_ml_open_descriptor_out 1))
    (fn farewell (u) (caml_ml_output $0 "bye" 0 3))
    (caml_register_named_value "Pervasives.do_at_exit" (closure farewell))"#;

fn finish(source: &str) -> (Outcome, String) {
    let mut session = Session::new(checking());
    let outcome = session.run(source);
    (session.machine.finish(outcome), String::from_utf8(session.output.take()).unwrap())
}

#[test]
fn an_uncaught_exception_shows_its_arguments() {
    check(r#"(raise (tuple (exception M.E) -1 "text" 2.0))"#, r#"uncaught M.E(-1, "text", _)"#);
    check(
        r#"(raise (tuple Assert_failure (tuple "a.ml" 1 2)))"#,
        r#"uncaught Assert_failure("a.ml", 1, 2)"#,
    );
}

#[test]
fn an_uncaught_exception_keeps_its_place_through_handlers() {
    let (outcome, _) = finish(
        "(fn divide (n) (%divint 1 n))
         (fn middle (n) (try (divide n) e
           (reraise e)))
         (try (raise Not_found) e 0)
         (middle 0)",
    );
    let Outcome::Uncaught(uncaught) = outcome else { panic!("{outcome:?}") };
    assert_eq!(uncaught.exception, "Division_by_zero");
    assert_eq!(
        uncaught.places.iter().map(|place| place.range.start).collect::<Vec<_>>(),
        [1, 2, 3, 5]
    );
}

#[test]
fn every_ending_flushes_and_only_exit_skips_the_exit_functions() {
    for (ending, status, output) in
        [("0", 0, "!bye"), ("(raise Not_found)", 2, "!bye"), ("(caml_sys_exit 3)", 3, "!")]
    {
        let (outcome, printed) =
            finish(&format!("{FAREWELL} (caml_ml_output_char $0 33) {ending}"));
        assert_eq!((outcome.exit_code(), printed.as_str()), (status, output));
    }
}

#[test]
fn the_library_may_reword_or_take_over_the_report() {
    let reporting = |text: &str| {
        finish(&format!(
            r#"(fn report (e debugging) (caml_ml_output (caml_ml_open_descriptor_out 2) "{text}" 0 {}))
               (caml_register_named_value "Printexc.handle_uncaught_exception" (closure report))
               (raise Not_found)"#,
            text.len()
        ))
    };
    let (outcome, printed) = reporting("Fatal error: exception lost");
    assert!(
        matches!(outcome, Outcome::Uncaught(uncaught) if uncaught.exception == "lost" && printed.is_empty())
    );
    assert_eq!(reporting("oops"), (Outcome::Exited(2), "oops".to_owned()));
}

#[test]
fn steps_run_out_in_loops_and_calls() {
    let mut session = Session::new(Options { steps: Some(100), ..checking() });
    assert_eq!(session.run("(try (while 1 0) e 0)"), Outcome::OutOfSteps);
    assert_eq!(session.run("(fn f () (f)) (f)"), Outcome::OutOfSteps);
    assert_eq!(session.run("(for i 1 99 0)"), Outcome::Finished);
}

#[test]
fn an_interrupt_loses_no_definition() {
    let interrupt = Arc::new(AtomicBool::new(false));
    let mut session =
        Session::new(Options { interrupt: Some(interrupt.clone()), ..Options::default() });
    session.run("(fn pair (x) (tuple #0 x)) (set $0 (closure pair (module (4) 1)))");
    std::thread::spawn(move || interrupt.store(true, Ordering::Relaxed));
    assert_eq!(session.run("(while 1 (tuple 0))"), Outcome::Interrupted);
    assert_eq!(session.evaluate("(.m (. (@ $0 2) 0) 4)"), "1");
}

#[test]
fn checking_mode_stops_a_program_that_goes_wrong() {
    for (source, reason) in [
        ("(. 1 0)", "wrong kind"),
        ("(+ (tuple 1) 1)", "wrong kind"),
        ("(+. 1 1.0)", "wrong kind"),
        (r#"(@ "text" 1)"#, "wrong kind"),
        ("(raise 1)", "wrong kind"),
        ("(caml_int_of_string 1)", "wrong kind"),
        ("(. (tuple 1) 1)", "outside its block"),
        ("(%array_unsafe_get (array 1) 1)", "outside its block"),
        (r#"(caml_blit_string "a" 0 (caml_create_bytes 9) 0 2)"#, "outside its block"),
        ("(if $0 1 2)", "before its definition"),
        ("(.m (module (1) 0) 2)", "lacks a component"),
        ("(switch 3 (0 0) (1 0) (2 0))", "rule out"),
        ("(do (let x 1 x) x)", "not in scope"),
    ] {
        let ending = Session::new(checking()).evaluate(source);
        assert!(ending.starts_with("fault") && ending.contains(reason), "{source}: {ending}");
    }
}
