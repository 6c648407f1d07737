//! A fault of the project is one error, and stops only what rests on it.

use expect_test::expect;

use crate::Project;

/// A library with this `dune` file, a program that uses it, and a library with an error of its own.
fn with_library(dune: &str) -> Project {
    Project::new(&format!(
        "lib/dune: {dune}
         lib/a.ml: let x = Missing.x
         lib/b.ml: let y = Missing.y
         bin/dune: (executable (name main) (libraries lib))
         bin/main.ml: let _ = Lib.A.x
         other/dune: (library (name other))
         other/other.ml: let _ = planted"
    ))
}

#[test]
fn a_syntax_error_in_a_dune_file() {
    let project = with_library("(library (name lib)");
    project.expect(
        "check",
        expect![[r#"
        lib/dune:1:1: error[project]: this parenthesis is never closed
        other/other.ml:1:9: error[unbound-name]: there is no value `planted` here
        exit 1
    "#]],
    );
    project.expect(
        "check lib/a.ml bin/main.ml",
        expect![[r#"
        lib/dune:1:1: error[project]: this parenthesis is never closed
        exit 1
    "#]],
    );
}

#[test]
fn a_missing_library() {
    let project = with_library("(library (name lib) (libraries othr))");
    project.expect(
        "check --format=human lib",
        expect![[r#"
        error[project]: the library `othr` is neither in this project nor installed
         --> lib/dune:1:32
          |
        1 | (library (name lib) (libraries othr))
          |                                ^^^^
          |
          = help: did you mean `other`?
        exit 1
    "#]],
    );
    for command in ["run", "sig bin/main.ml", "graph bin", "why lib/a.ml:1 int int"] {
        assert!(project.answer(command).contains("lib/dune:1:32: error[project]"), "{command}");
    }
}

#[test]
fn a_module_that_the_flags_open_and_that_is_not_there() {
    with_library("(library (name lib) (flags -open Absent))").expect("check", expect![[r#"
        lib/dune:1:1: error[project]: the flags have an `-open` that fails: there is no module `Absent` here
        other/other.ml:1:9: error[unbound-name]: there is no value `planted` here
        exit 1
    "#]]);
}

#[test]
fn a_package_that_several_stanzas_lack_is_one_error() {
    let project = with_library("(library (name lib) (libraries unheard-of))");
    project.write("more/dune: (library (name more) (libraries unheard-of.part))");
    let answer = project.answer("check");
    assert_eq!(answer.matches("error[project]").count(), 1, "{answer}");
    assert!(project.answer("check more").starts_with("more/dune:1:"));
}

#[test]
fn an_error_in_a_copied_file_is_reported_once() {
    let project = Project::new(
        "a/dune: (library (name a))
         a/shared.ml: let _ = planted
         b/dune: (copy_files ../a/*.ml) (library (name b))",
    );
    assert_eq!(project.answer("check"), project.answer("check b"));
    assert!(project.answer("check").starts_with("a/shared.ml:1:9: error[unbound-name]"));
}

#[test]
fn a_deriver_that_no_stanza_names_is_pointed_out_where_a_name_is_unbound() {
    let project = Project::new(
        "dune: (library (name a))
         quiet.ml: type t = A [@@deriving show]
         user.ml: type t = A [@@deriving show] let _ = show A",
    );
    let answer = project.answer("check");
    assert!(answer.starts_with("user.ml:1:12: warning[not-derived]"), "{answer}");
    assert!(!answer.contains("quiet.ml"), "{answer}");
}

#[test]
fn a_dune_file_that_is_a_program() {
    with_library("(* -*- tuareg -*- *)").expect(
        "check lib other",
        expect![[r#"
        lib/dune:1:1: error[unsupported]: Rondo cannot follow a `dune` file that is an OCaml program
        other/other.ml:1:9: error[unbound-name]: there is no value `planted` here
        exit 1
    "#]],
    );
}

const GENERATED: &str = "
    dune: (ocamllex lexer) (ocamlyacc parser) (executable (name main))
    lexer.mll: rule token = parse eof { 1 }
    parser.mly:
    main.ml: open Parser
    | let _ = parse Lexer.token EOF
    other.ml: let _ = planted
";

#[test]
fn missing_generated_sources_are_one_error() {
    let project = Project::new(GENERATED);
    project.expect(
        "check",
        expect![[r#"
        dune:1:1: error[not-built]: `lexer.ml` is not built yet, and 2 more files have to be built
        other.ml:1:9: error[unbound-name]: there is no value `planted` here
        exit 1
    "#]],
    );
    project.expect(
        "check other.ml",
        expect![[r#"
        other.ml:1:9: error[unbound-name]: there is no value `planted` here
        exit 1
    "#]],
    );
}

#[test]
fn generated_sources_come_from_the_build_folder_while_they_are_fresh() {
    let project = Project::new(GENERATED);
    project.write(
        "_build/default/lexer.mll: rule token = parse eof { 1 }
         _build/default/lexer.ml: let token = 1
         _build/default/parser.ml: type t = EOF let parse (_ : int) EOF = ()
         _build/default/parser.mli: type t = EOF val parse : int -> t -> unit",
    );
    project.accepts("check main.ml");
    project.age("_build/default/lexer.ml");
    project.accepts("check main.ml");
    project.write("lexer.mll: rule token = parse eof { 2 }");
    project.expect(
        "check --format=human main.ml",
        expect![[r#"
        error[not-built]: `lexer.ml` is older than `lexer.mll`
         --> dune:1:1
          |
        1 | (ocamllex lexer) (ocamlyacc parser) (executable (name main))
          | ^^^^^^^^^^^^^^^^
          |
          = help: run `dune build lexer.ml` at the project's root
        exit 1
    "#]],
    );
}

#[test]
fn an_action_is_run_only_once_dune_has_run_it() {
    let project = Project::new(
        "dune: (executable (name main) (preprocess (action (run touch ../../ran))))
         main.ml: let _ = ANSWER
         _build/default/dune:",
    );
    project.expect(
        "check",
        expect![[r#"
        dune:1:37: error[not-built]: dune has to run this preprocessor first
        exit 1
    "#]],
    );
    project.write("_build/default/main.pp.ml:");
    project.expect(
        "check --no-preprocess",
        expect![[r#"
        main.ml:1:9: error[unbound-name]: there is no constructor `ANSWER` here
        exit 1
    "#]],
    );
    assert!(!project.0.path().join("ran").exists());
}

#[test]
fn the_action_that_adopts_rondo_is_not_run() {
    let project = Project::new(
        "dune: (library (name a) (preprocess (action (run rondo pp %{input-file}))))
         a.ml: let x = 1",
    );
    project.accepts("check");
}
