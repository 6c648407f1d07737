use rondo_ir::text::{ReadError, ReadProblem, print, read};
use rondo_ir::{Constant, verify};

#[track_caller]
fn reprint(source: &str) -> String {
    print(&read(source).unwrap())
}

#[test]
fn every_node_is_printed_as_it_was_read() {
    for expr in [
        "-7",
        "(constant 7)",
        "(tuple 1.0 -0.0 1e100 inf (float-bits 9221120237041090561))",
        r#"(block 3 1l -2L 3n "" "a\"b\\ (\n\xff)" &1)"#,
        r#"(array Not_found (exception M.E) (exception "M.(::)"))"#,
        "(let v1 $0 (do (set v1 v0) (set $1 v1) (do) (do 1)))",
        "(demand uninitialised unreachable)",
        "(closures ((v1 f/0 #0 self) (v2 f/0 v1)) (closure f/0 v2))",
        "(@ (f/0 1) (call f/0 self 2) 3)",
        "(send m 109 (send-at #0 v0 1 2))",
        "(+ (Offset.-1 v0) (Test.Greater.String (caml_obj_tag v0) v0))",
        "(. (. v0 1) 2 v0)",
        "(patch (hole 1) (patch (closure-hole 2) (module-hole 3)))",
        "(.m (module (4 5) 1 (.m v0 6)) 4 v0)",
        "(if v0 (switch v0 (-1 1) (#2 3)) (switch v0 (_ 4)))",
        r#"(strings v0 ("a" 1) ("b c" 2) 3)"#,
        "(catch (exit 0 1 2) 0 (v1 v2) v2)",
        "(try (raise v0) v1 (reraise v1))",
        "(while v0 (for v1 1 2 (down v2 v1 3 v2)))",
    ] {
        let source = format!("(data &0 0 1)\n(data &1 2 &0 \"s\" &0)\n(fn f/0 (v0) {expr})\n");
        assert_eq!(reprint(&source), source);
    }
}

#[test]
fn names_become_numbers_and_long_forms_are_broken() {
    let source = r#"(fn ".()" (first) (let second (%addint first 1) (catch (exit 9) 9 () second)
        (if second (tuple first second first second first second first second first second first) 0)))
        (".()" 1)"#;
    let printed = r#"(fn ".()/0" (v0)
  (let v1 (+ v0 1)
  (do
    (catch (exit 0) 0 () v1)
    (if v1 (tuple v0 v1 v0 v1 v0 v1 v0 v1 v0 v1 v0) 0))))
(fn main/1 () (".()/0" 1))
(main main/1)
"#;
    assert_eq!(reprint(source), printed);
    assert_eq!(reprint(printed), printed);
}

#[test]
fn a_string_keeps_every_byte() {
    let mut program = read(r#""""#).unwrap();
    let string = Constant::String((0..=255).collect());
    program.constants.values_mut().for_each(|constant| *constant = string.clone());
    let again = read(&print(&program)).unwrap();
    assert_eq!(again.constants.values().collect::<Vec<_>>(), [&string]);
}

#[test]
fn mistakes_are_reported_with_their_line() {
    use ReadProblem::*;
    for (source, problem) in [
        ("(do 1", UnclosedBracket),
        ("1)", UnopenedBracket),
        (r#""open"#, BadString),
        (r#""\"#, BadString),
        (r#""\é""#, BadString),
        (r#""\x1""#, BadString),
        ("()", Expected("an expression")),
        ("(let (x) 1 2)", Expected("a name")),
        ("(fn f x 1)", Expected("a list")),
        ("(block 256)", Expected("a number in range")),
        ("(data &0 0 x)", Expected("a constant")),
        ("(switch 1 (0))", Expected("a key and an expression")),
        ("(strings 1 (0 0) 0)", Expected("a string")),
        ("(closures ((x)) 0)", Expected("a local, a function and its captures")),
        ("(if 1 2)", UnknownForm("if".into())),
        ("x", UnknownName("x".into())),
        ("9223372036854775808", UnknownName("9223372036854775808".into())),
        ("(closure f)", UnknownName("f".into())),
        ("(data &0 0 &0)", UnknownName("&0".into())),
        ("(fn f () 1) (fn f () 2)", DefinedTwice("f".into())),
        ("(fn f (x x) 1)", DefinedTwice("x".into())),
        ("(fn f () 1) (main f) 2", DefinedTwice("main".into())),
        ("(switch 1 (_ 0) (_ 1))", DefinedTwice("_".into())),
    ] {
        let error = read(&format!("\n{source}")).err();
        assert_eq!(error, Some(ReadError { line: 2, problem }), "{source}");
    }
}

#[test]
fn depth_overflows_nothing_and_keeps_the_text_linear() {
    const DEPTH: usize = 30_000;
    let program = read(&format!("{}0{}", "(tuple ".repeat(DEPTH), ")".repeat(DEPTH))).unwrap();
    assert_eq!(verify(&program), Ok(()));
    assert!(print(&program).len() < 100 * DEPTH);
    assert!(read(&"(".repeat(DEPTH)).is_err());
}
