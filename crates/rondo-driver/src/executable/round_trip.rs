//! Real programs, with what they use of the library, survive being printed and read as core IR.

use std::fs;
use std::mem::{Discriminant, discriminant};
use std::path::Path;

use rondo_ir::{Expr, ExprId, Program, text, verify};

use crate::{Options, Session};

/// Each function's name and arity, with the kinds of its nodes.
fn skeleton(program: &Program) -> Vec<(&str, u32, Vec<Discriminant<Expr>>)> {
    let kinds = |body: ExprId| {
        let (mut kinds, mut pending) = (Vec::new(), vec![body]);
        while let Some(expr) = pending.pop() {
            kinds.push(discriminant(&program.exprs[expr]));
            program.exprs[expr].for_each_child(|child| pending.push(child));
        }
        kinds
    };
    program.functions.values().map(|it| (&it.name[..], it.arity, kinds(it.body))).collect()
}

#[test]
fn lowered_programs_are_read_back() {
    let test_data = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../test_data/run");
    let mut session = Session::in_memory(Options::default());
    let mut count = 0;
    for entry in fs::read_dir(test_data).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_none_or(|it| it != "ml") || path.with_extension("stderr").exists() {
            continue;
        }
        session.set_file("main.ml", fs::read(&path).unwrap());
        let program = session.compile(&["main.ml"]).unwrap().1.expect("it has no errors").program;
        let printed = text::print(&program);
        let again = text::read(&printed).unwrap();
        assert_eq!(verify(&again), Ok(()), "{path:?}");
        assert_eq!(skeleton(&again), skeleton(&program), "{path:?}");
        assert_eq!(text::print(&again), printed, "{path:?}");
        count += 1;
    }
    assert!(count > 0);
}
