//! Projects of which dune has to build a part, or that use installed libraries.

use expect_test::expect;

use crate::{Project, has_dune_and};

#[test]
fn an_installed_library_is_checked_against_and_not_run() {
    if !has_dune_and(&["str"]) {
        return;
    }
    let project = Project::new(
        "dune: (executable (name main) (libraries str))
         main.ml: let words = List.length (Str.split (Str.regexp \" \") \"a b\")",
    );
    project.expect(
        "sig main.ml",
        expect![[r#"
        val words : int
    "#]],
    );
    project.expect("run", expect![[r#"
        main.ml:1:26: error[missing-implementation]: `Str` is compiled code, which Rondo's machine cannot run
        exit 1
    "#]]);
}

#[test]
fn an_error_in_a_lexer_is_shown_in_its_own_file() {
    if !has_dune_and(&[]) {
        return;
    }
    let project = Project::new(
        "lib/dune: (ocamllex lexer) (library (name lib))
         lib/lexer.mll: rule token = parse
         | _ { 1 + \"one\" }",
    );
    project.expect(
        "check",
        expect![[r#"
        lib/dune:1:1: error[not-built]: `lib/lexer.ml` is not built yet
        exit 1
    "#]],
    );
    project.dune_build("lib/lexer.ml");
    let answer = project.answer("check");
    assert!(answer.starts_with("lib/lexer.mll:2:") && answer.contains("type-mismatch"), "{answer}");
}

#[test]
fn rewriters_run_on_the_text_as_it_is_now() {
    if !has_dune_and(&["ppx_deriving.show"]) {
        return;
    }
    let project = Project::new(
        "dune: (library (name paint) (preprocess (pps ppx_deriving.show)))
         colour.mli: type t = Red | Mix of t * t [@@deriving show]
         colour.ml: type t = Red | Mix of t * t [@@deriving show]
         user.ml: let text = Colour.show Red",
    );
    project.expect(
        "check",
        expect![[r#"
        dune:1:35: error[not-built]: dune has not built these rewriters yet
        exit 1
    "#]],
    );
    project.dune_build("@check");
    project.accepts("check");
    project.write(
        "user.ml: type point = { x : int; y : int } [@@deriving show]
         | (* A comment, and brackets that printing drops. *)
         | let text = ((show_point { x = 1; y = 2 }))
         | let wrong point =
         |   point.x + String.trim (Colour.show Red)
         | type odd = Odd of Buffer.t [@@deriving show]",
    );
    project.expect(
        "check",
        expect![[r#"
        user.ml:5:13: error[type-mismatch]: this expression has type `string`, but `int` is expected
        user.ml:6:40: error[unbound-name]: `Buffer` has no value `pp`
        exit 1
    "#]],
    );
    project.expect(
        "why user.ml:3 point point",
        expect![[r#"
        At user.ml:3, `point` and `point` are equal.

        Substitutions in force: none

        Silent steps: none

        Bisimulation:
          point  ~  point
    "#]],
    );
    project.write("user.ml: type t = A [@@deriving unheard]\n| let _ = unheard A");
    let answer = project.answer("check");
    assert!(answer.starts_with("user.ml:1:") && answer.contains("error[preprocessor]"), "{answer}");
    assert_eq!(answer.matches("error[").count(), 1, "{answer}");
    project.write("user.ml: type t = A [@@deriving show]\n| let _ = show A let");
    project.expect(
        "check",
        expect![[r#"
        user.ml:2:19: error[syntax]: expected a pattern, found the end of the file
        exit 1
    "#]],
    );
    project.expect(
        "check --no-preprocess colour.ml",
        expect![[r#"
        colour.mli:1:29: warning[not-derived]: nothing is derived here, since no rewriter has run
        colour.ml:1:29: warning[not-derived]: nothing is derived here, since no rewriter has run
    "#]],
    );
}

#[test]
fn an_action_is_run_for_the_modules_that_it_is_meant_for() {
    if !has_dune_and(&[]) {
        return;
    }
    let project = Project::new(
        r#"tool/dune: (executable (name tool))
         tool/tool.ml: let () = print_string "let answer = 42\n\n"
         bin/dune: (executable (name main) (preprocess (per_module
         | ((action (progn (run %{exe:../tool/tool.exe}) (cat %{input-file}))) main)
         | ((action (system "echo let x = 1")) shell))))
         bin/shell.ml: not OCaml at all
         bin/plain.ml: let y = 2
         bin/main.ml: let () = Printf.printf "%d\n" (answer + Shell.x + Plain.y)"#,
    );
    project.dune_build("@bin/check");
    project.expect(
        "run bin",
        expect![[r#"
        45
    "#]],
    );
    project.write(
        "bin/main.ml: let () = print_string answer
         bin/plain.ml: let y = answer
         bin/shell.ml: changed",
    );
    project.expect("check", expect![[r#"
        bin/dune:3:2: error[not-built]: dune has to run this preprocessor first
        bin/main.ml:1:23: error[type-mismatch]: this expression has type `int`, but `string` is expected
        bin/plain.ml:1:9: error[unbound-name]: there is no value `answer` here
        exit 1
    "#]]);
}
