//! Declarations in, normal forms out. They are written in the notation of `rondo-sketch`.

mod cycles;
mod heads;
mod lookup;
mod variance;

use expect_test::Expect;
use rondo_sketch::Sketch;

/// Expects a line for each question, with its answer.
fn check(
    sketch: &mut Sketch,
    questions: &[&str],
    answer: impl Fn(&mut Sketch, &str) -> String,
    expected: Expect,
) {
    let lines =
        questions.iter().map(|question| format!("{question}: {}\n", answer(sketch, question)));
    expected.assert_eq(&lines.collect::<String>());
}

/// The head normal form of a type, and the fault that was met on the way.
fn head(sketch: &mut Sketch, ty: &str) -> String {
    let ty = sketch.ty(ty);
    let head = rondo_normalize::head(sketch, ty);
    match sketch.cx().take_fault() {
        Some(rondo_types::Fault::CyclicModule(_)) => "a cycle of modules".to_owned(),
        Some(fault) => format!("{fault:?}"),
        None => sketch.show(head),
    }
}
