use expect_test::expect;

use crate::support::check_modules;

#[test]
fn all_that_is_unbuilt_is_one_problem() {
    check_modules(
        "lib/dune: (library (name lib)) (ocamllex lexer) (ocamlyacc old)
         | (menhir (modules tokens rules) (merge_into parser))
         | (rule (with-stdout-to \"my table.txt\" (run make)))
         | (rule (deps x) (action (progn (write-file version.ml \"\"))))
         | (rule (targets table.ml) (action (run make)))
         lib/lexer.mll lib/old.mly _build/default/lib/old.ml _build/default/lib/old.mli",
        expect![[r#"
            lib in /lib
              Lexer as Lib__Lexer: _build/default/lib/lexer.ml (ocamllex)
              Old as Lib__Old: _build/default/lib/old.ml (ocamlyacc), _build/default/lib/old.mli (ocamlyacc)
              Parser as Lib__Parser: _build/default/lib/parser.ml (menhir), _build/default/lib/parser.mli (menhir)
              Table as Lib__Table: _build/default/lib/table.ml (rule)
              Version as Lib__Version: _build/default/lib/version.ml (rule)
              Error at lib/dune `(ocamllex lexer)`: `lib/lexer.ml` is not built yet, and 4 more files have to be built
                help: run `dune build lib/lexer.ml lib/parser.ml lib/parser.mli lib/table.ml lib/version.ml` at the project's root
        "#]],
    );
}

#[test]
fn a_file_is_stale_if_a_source_has_really_changed() {
    check_modules(
        "changed/dune: (library (name changed)) (ocamllex lexer)
         touched/dune: (library (name touched)) (ocamllex lexer)
         _build/default/changed/lexer.mll: old
         _build/default/touched/lexer.mll: old
         _build/default/changed/lexer.ml _build/default/touched/lexer.ml
         changed/lexer.mll: new
         touched/lexer.mll: old",
        expect![[r#"
            changed in /changed
              Lexer as Changed__Lexer: _build/default/changed/lexer.ml (ocamllex)
              Error at changed/dune `(ocamllex lexer)`: `changed/lexer.ml` is older than `lexer.mll`
                help: run `dune build changed/lexer.ml` at the project's root
            touched in /touched
              Lexer as Touched__Lexer: _build/default/touched/lexer.ml (ocamllex)
        "#]],
    );
}

#[test]
fn staleness_passes_through_other_rules_and_generators() {
    check_modules(
        "a/dune: (library (name a)) (rule (with-stdout-to a.ml (run sort %{dep:middle})))
         | (rule (target middle) (deps (glob_files *.txt)) (action (run make)))
         b/dune: (library (name b)) (rule (with-stdout-to b.ml (run ../tool/make.exe)))
         _build/default/a/a.ml _build/default/b/b.ml
         a/words.txt: new
         tool/make.ml: new",
        expect![[r#"
            a in /a
              A as A: _build/default/a/a.ml (rule), stands for its group
              Error at a/dune `(rule (with-stdout-to a.ml (run sort %{dep:middle})))`: `a/a.ml` is older than `words.txt`
                help: run `dune build a/a.ml` at the project's root
            b in /b
              B as B: _build/default/b/b.ml (rule), stands for its group
              Error at b/dune `(rule (with-stdout-to b.ml (run ../tool/make.exe)))`: `b/b.ml` is older than `make.ml`
                help: run `dune build b/b.ml` at the project's root
        "#]],
    );
}

#[test]
fn a_rule_that_only_copies_needs_no_build() {
    check_modules(
        "dune: (library (name lib))
         | (rule (enabled_if (< %{ocaml_version} 5)) (action (copy compat.four.ml compat.ml)))
         | (rule (enabled_if (>= %{ocaml_version} 5)) (action (copy compat.five.ml compat.ml)))
         | (rule (targets named.ml) (deps (:from compat.ml)) (action (copy# %{from} %{targets})))
         | (rule (with-stdout-to plain.ml (cat compat.five.ml)))
         compat.four.ml compat.five.ml",
        expect![[r#"
            lib in /
              Compat as Lib__Compat: compat.four.ml (copied)
              Named as Lib__Named: compat.four.ml (copied)
              Plain as Lib__Plain: compat.five.ml (copied)
        "#]],
    );
}

#[test]
fn copy_files_takes_generated_and_copied_files_too() {
    check_modules(
        "src/dune: (ocamllex lexer) (copy_files parts/*.ml)
         src/stage/dune: (copy_files# %{project_root}/src/*.{ml,mli}) (library (name stage))
         | (copy_files (enabled_if false) (files ../parts/*.mli))
         src/a.ml src/a.mli src/lexer.mll src/parts/b.ml src/parts/b.mli",
        expect![[r#"
            stage in /src/stage
              A as Stage__A: src/a.ml (copied), src/a.mli (copied)
              B as Stage__B: src/parts/b.ml (copied)
              Lexer as Stage__Lexer: _build/default/src/lexer.ml (copied)
              Error at src/stage/dune `(copy_files# %{project_root}/src/*.{ml,mli})`: `src/lexer.ml` is not built yet
                help: run `dune build src/lexer.ml` at the project's root
        "#]],
    );
}

#[test]
fn a_written_file_wins_over_a_fallback_or_a_promotion() {
    check_modules(
        "dune: (library (name lib))
         | (rule (targets a.ml) (mode fallback) (action (run make)))
         | (rule (targets b.ml) (mode (promote (until-clean))) (action (run make)))
         | (rule (targets c.ml) (mode fallback) (action (run make)))
         a.ml b.ml _build/default/c.ml",
        expect![[r#"
            lib in /
              A as Lib__A: a.ml
              B as Lib__B: b.ml
              C as Lib__C: _build/default/c.ml (rule)
        "#]],
    );
}

#[test]
fn select_takes_the_first_case_that_holds() {
    check_modules(
        "dune: (library (name lib) (libraries
         |  (select a.ml from (absent -> a.absent.ml) (unix !absent -> a.unix.ml) (-> a.none.ml))
         |  (select b.ml from (!unix -> b.bare.ml) (-> b.none.ml))))
         a.unix.ml b.none.ml",
        expect![[r#"
            lib in /
              A as Lib__A: a.unix.ml (selected)
              B as Lib__B: b.none.ml (selected)
        "#]],
    );
}
