use std::path::Path;

use expect_test::expect;
use rondo_project::{Environment, Workspace};

use crate::support::{check_outline, tree};

#[test]
fn a_syntax_error_breaks_its_own_stanza_and_no_other() {
    check_outline(
        "dune: (library (name a) (modules) (libraries unix)
         | (library (name b) (modules) (libraries a))
         c/dune: (library (name c) (modules))
         |  (libraries unix))
         | (library (name d) (modules))
         | (rule (echo \"\\q\"))",
        expect![[r#"
            a in / broken
              Error at dune `(`: this parenthesis is never closed
                help: add a `)`
            b in / blocked by a
            c in /c broken
              Error at c/dune `)`: this parenthesis closes nothing
                help: remove it, or an earlier one of this stanza
            d in /c
            Error at c/dune `\`: dune has no such escape sequence
                help: write `\\` for a backslash
        "#]],
    );
}

#[test]
fn misspelt_and_unknown_names() {
    check_outline(
        "a/dune: (library (name a) (libraires unix))
         b/dune: (library (name b) (sparkle true))
         c/dune: (libary (name c)) (sparkle) word
         d/dune: (library (name d) (flags) (flags))
         e/dune: (library)",
        expect![[r#"
            a in /a broken
              Error at a/dune `libraires`: dune has no field `libraires`
                help: did you mean `libraries`?
            b in /b
              Warning at b/dune `sparkle`: Rondo does not know the field `sparkle`, and ignores it
                help: run `dune build` to see whether dune knows it
            d in /d broken
              Error at d/dune `flags`: the field `flags` is given twice
                help: merge the two
             in /e broken
              Error at e/dune `(library)`: this does not have the form that dune expects
                help: write `(name NAME)` in it, or `(names NAME…)` for several programs
            Error at c/dune `libary`: dune has no stanza `libary`
                help: did you mean `library`?
            Warning at c/dune `sparkle`: Rondo does not know the stanza `sparkle`, and ignores it
                help: run `dune build` to see whether dune knows it
            Error at c/dune `word`: this does not have the form that dune expects
                help: write a stanza, such as `(library …)`
        "#]],
    );
}

#[test]
fn modules_that_are_missing_or_doubled() {
    check_outline(
        "a/dune: (executable (name main) (modules main))
         b/dune: (include_subdirs unqualified) (library (name b))
         b/sub/dune: (library (name inner))
         c/dune: (library (name c) (libraries (select x.ml from (absent -> x.a.ml))))
         d/dune: (library (name d)) (rule (copy gone.txt x.ml))
         b/x.ml b/sub/x.ml",
        expect![[r#"
            main in /a broken
              Error at a/dune `main`: the module `Main` has no file in this stanza
                help: create its file, add a rule that makes it, or correct the name
            b in /b broken
              Error at b/dune `(library (name b))`: the module `X` is in both `b/x.ml` and `b/sub/x.ml`
                help: rename or remove one of them
            inner in /b/sub broken
              Error at b/sub/dune `(library (name inner))`: this folder's modules belong to an outer stanza, by `include_subdirs`
                help: add `(include_subdirs no)` to this file
            c in /c broken
              Error at c/dune `(select x.ml from (absent -> x.a.ml))`: no case of this `select` can give `x.ml`
                help: install the libraries of one case, or add a last case `(-> FILE)`
            d in /d broken
              Error at d/dune `(rule (copy gone.txt x.ml))`: `d/gone.txt` is needed here, and does not exist
                help: create it, or correct the name
        "#]],
    );
}

#[test]
fn what_cannot_be_followed() {
    check_outline(
        "a/dune: (* -*- tuareg -*- *) let () = send \"\"
         b/dune: (library (name b) (enabled_if %{weather}))
         c/dune: (library (name c))
         d/dune: (library (name d) (flags -pp cppo))
         e/dune: (dynamic_include ../rules.inc)
         f/dune: (copy_files %{lib:x:y}/*.ml) (library (name f)) (test (name t))
         g/dune: (library (name g) (ctypes))
         c/x.re",
        expect![[r#"
            b in /b broken
              Error at b/dune `%{weather}`: Rondo cannot tell the value of `%{weather}`
                help: check its spelling, or write the value in its place
            c in /c broken
              Error at c/dune `(library (name c))`: Rondo reads only OCaml's syntax, and `c/x.re` is in another
                help: move that module to a library of its own
            d in /d broken
              Error at d/dune `(flags -pp cppo)`: Rondo cannot follow a preprocessor that is given with `-pp`
                help: name it in the field `preprocess`
            f in /f broken
              Error at f/dune `%{lib:x:y}/*.ml`: Rondo cannot tell the value of `%{lib:x:y}`
                help: check its spelling, or write the value in its place
            t in /f blocked by f
            g in /g broken
              Error at g/dune `ctypes`: Rondo cannot follow the field `ctypes`
                help: keep the modules that need it in a library of their own
            Error at a/dune ``: Rondo cannot follow a `dune` file that is an OCaml program
                help: write it as S-expressions, with `enabled_if` or `select` for what varies
            Error at e/dune `(dynamic_include ../rules.inc)`: Rondo cannot follow `dynamic_include` before dune has built the file
                help: run `dune build` at the project's root
        "#]],
    );
}

#[test]
fn includes_that_fail() {
    check_outline(
        "dune: (include absent.inc) (include loop.inc) (library (name a))
         loop.inc: (include dune)
         inner/dune-project: (name inner)",
        expect![[r#"
            a in /
            Error at dune `(include absent.inc)`: cannot read `absent.inc`: entity not found
                help: check that the file is there, and may be read
            Error at loop.inc `(include dune)`: this file ends up including itself
                help: remove this `include`
            Error at inner/dune-project ``: this does not have the form that dune expects
                help: write a first line such as `(lang dune 3.0)`
        "#]],
    );
}

#[test]
fn without_ocaml_only_installed_libraries_are_a_problem() {
    let files =
        tree("dune: (library (name a) (enabled_if (>= %{ocaml_version} 5)) (libraries unix str))");
    let workspace = Workspace::read(&files, &Environment::default(), Path::new("/p"));
    let [problem] = &workspace.stanzas[0].problems[..] else { panic!("{workspace:?}") };
    expect!["the library `unix` is not in this project, and no OCaml was found"]
        .assert_eq(&problem.fault.message());
}
