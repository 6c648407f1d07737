use la_arena::{Idx, RawIdx};
use rondo_ir::text::read;
use rondo_ir::{
    Closure, ComponentName, Constant, Expr, Flaw, Label, Local, Program, Violation, verify,
    verify_from,
};

fn index<T>(number: u32) -> Idx<T> {
    Idx::from_raw(RawIdx::from_u32(number))
}

fn flaw(program: &Program) -> Option<Flaw> {
    verify(program).err().map(|violation| violation.flaw)
}

#[track_caller]
fn accepts(source: &str) {
    assert_eq!(flaw(&read(source).unwrap()), None, "{source}");
}

#[track_caller]
fn rejects(source: &str, expected: Flaw) {
    assert_eq!(flaw(&read(source).unwrap()), Some(expected), "{source}");
}

#[test]
fn a_local_is_used_only_under_its_binder() {
    accepts("(let x 1 x) (let x (let x 2 x) x)");
    for source in [
        "(let x x 1)",
        "(let x 1 x) x",
        "(let x 1 x) (set x 2)",
        "(for x 1 x 0)",
        "(try 0 x x) (try x x 0)",
        "(catch 0 0 (x) x) (catch x 0 (x) 0)",
    ] {
        rejects(source, Flaw::UnboundLocal(Local(0)));
    }
}

#[test]
fn a_local_is_not_bound_under_its_binder() {
    for source in ["(let x 1 (let x 2 x))", "(fn f (x) (let x 1 x)) (f 1)", "(catch 0 0 (x x) x)"] {
        rejects(source, Flaw::ShadowedLocal(Local(0)));
    }
}

#[test]
fn only_some_locals_are_assigned() {
    accepts("(fn f (x) (set x 1)) (let y (f 1) (set y 2)) (catch 0 0 (z) (set z 3))");
    for source in [
        "(for x 1 2 (set x 3))",
        "(try 0 x (set x 1))",
        "(fn f (y) y) (closures ((x f)) (set x 1))",
    ] {
        rejects(source, Flaw::ConstantLocal(Local(0)));
    }
}

#[test]
fn a_label_is_in_scope_in_the_body_of_its_catch() {
    accepts("(catch (exit 4) 4 () (catch (try (exit 4 1) e 0) 4 (x) x))");
    rejects("(catch 0 4 () (exit 4))", Flaw::UnboundLabel(Label(4)));
    rejects("(fn f () (exit 4)) (catch (f) 4 () 0)", Flaw::UnboundLabel(Label(4)));
    rejects("(catch (catch 0 4 () 0) 4 () 0)", Flaw::ShadowedLabel(Label(4)));
}

#[test]
fn operands_are_counted() {
    for (source, expected, found) in [
        ("(catch (exit 0 1 2) 0 (x) x)", 1, 2),
        ("(fn f (x y) x) (f 1)", 2, 1),
        ("(fn f (x) x) (main f)", 1, 0),
        ("(+ 1)", 2, 1),
        ("(module (1 2) 0)", 2, 1),
        ("(block 246)", 1, 0),
    ] {
        rejects(source, Flaw::Operands { expected, found });
    }
    rejects("(@ $0)", Flaw::EmptyApplication);
}

#[test]
fn a_function_gets_the_closure_that_it_reads() {
    accepts("(fn f (x) #1) (fn g (x) x) (call f (closure f 1 2) (g 0))");
    for source in ["(fn f () #0) (f)", "(fn f () self) (f)", "(fn f () self) (main f)"] {
        rejects(source, Flaw::MissingClosure(index(0)));
    }
    let missing = Flaw::MissingCapture { function: index(0), index: 1 };
    rejects("(fn f (x) #1 #0) (closure f 1)", missing);
    rejects("(fn f (x) #1) (closures ((g f g)) g)", missing);
    rejects("(fn f () 0) (closure f)", Flaw::ClosureWithoutParameter(index(0)));
}

#[test]
fn recursive_closures_capture_one_another_only_directly() {
    accepts("(fn f (x) #0) (closures ((g f h) (h f g (tuple 1))) g)");
    rejects("(fn f (x) #0) (closures ((g f (tuple g))) g)", Flaw::UnboundLocal(Local(0)));
}

#[test]
fn keys_and_names_are_distinct() {
    accepts("(switch $0 (0 0) (#0 0))");
    for source in [
        "(switch $0 (1 0) (2 0) (1 0))",
        "(switch $0 (#1 0) (#1 0))",
        r#"(strings $0 ("a" 0) ("a" 0) 0)"#,
    ] {
        rejects(source, Flaw::RepeatedKey);
    }
    rejects("(module (3 4 3) 0 0 0)", Flaw::RepeatedName(ComponentName(3)));
}

#[test]
fn integers_and_tags_are_in_range() {
    accepts("4611686018427387903 -4611686018427387904 -2147483648l 4611686018427387904L");
    for source in ["N", "(constant N)", "(switch $0 (N 0))"] {
        rejects(&source.replace('N', "4611686018427387904"), Flaw::IntegerOutOfRange(1 << 62));
    }
    rejects("2147483648l", Flaw::IntegerOutOfRange(1 << 31));
    rejects("(block 247 0)", Flaw::ReservedTag(247));
    rejects("(data &0 252 0)", Flaw::ReservedTag(252));
}

#[test]
fn only_a_demand_looks_at_the_mark() {
    accepts("(demand uninitialised (tuple uninitialised))");
    for source in ["(if U 0 0)", "(. U 0)", "(@ U 0)", "(switch U)", "(strings U 0)"] {
        rejects(&source.replace('U', "uninitialised"), Flaw::InspectsUninitialised);
    }
}

#[test]
fn a_constant_comes_after_its_fields() {
    let mut program = Program::default();
    program.constants.alloc(Constant::Block { tag: 0, fields: vec![index(0)] });
    assert_eq!(flaw(&program), Some(Flaw::ConstantOrder));
}

#[test]
fn expressions_may_be_shared_but_neither_dangle_nor_loop() {
    let with_body = |body: &dyn Fn(Idx<Expr>, Idx<Expr>) -> Expr| {
        let mut program = read("0").unwrap();
        let itself = program.functions[index(0)].body;
        let other = program.exprs.alloc(Expr::UNIT);
        program.exprs[itself] = body(itself, other);
        flaw(&program)
    };
    assert_eq!(with_body(&|_, other| Expr::Sequence(vec![other, other])), None);
    assert_eq!(with_body(&|itself, _| Expr::Field(itself, 0)), Some(Flaw::Cycle));
    for dangling in [
        Expr::Sequence(vec![index(9)]),
        Expr::Constant(index(9)),
        Expr::Module { layout: index(9), fields: Vec::new() },
        Expr::Closure(Closure { function: index(9), captures: Vec::new() }),
        Expr::Call { function: index(9), closure: None, args: Vec::new() },
    ] {
        assert_eq!(with_body(&|_, _| dangling.clone()), Some(Flaw::DanglingIndex));
    }
}

#[test]
fn a_flaw_counts_where_it_can_be_reached_and_is_placed() {
    let program = read("(fn f ()\n (tuple 0\n (exit 1))) 0").unwrap();
    assert_eq!(verify(&program), Ok(()));
    let Violation { site, .. } = verify_from(&program, &[index(0)]).unwrap_err();
    let (function, expr) = site.unwrap();
    assert_eq!((function, program.places[expr].range.start), (index(0), 3));
}
