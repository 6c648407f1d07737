use expect_test::{Expect, expect};
use rondo_project::Dependency;

use crate::support::{self, library_name};

/// Shows each closure, with the libraries that are not visible in brackets.
fn check(text: &str, expected: Expect) {
    support::check(
        text,
        |workspace, stanza| {
            let show = |dependency: &Dependency| {
                let name = library_name(workspace, dependency.library);
                if dependency.is_visible { name } else { format!("[{name}]") }
            };
            let names: Vec<String> = stanza.closure.iter().map(show).collect();
            if names.is_empty() { names } else { vec![names.join(" ")] }
        },
        expected,
    );
}

#[test]
fn a_closure_has_each_library_after_its_requirements() {
    check(
        "a/dune: (library (name a) (libraries b shop.c))
         b/dune: (library (name b) (libraries c threads.posix))
         c/dune: (library (name c) (public_name shop.c) (libraries str))",
        expect![[r#"
            a in /a
              str unix threads.posix /c /b
            b in /b
              str unix threads.posix /c
            c in /c
              str
        "#]],
    );
}

#[test]
fn without_implicit_transitive_deps_only_re_exports_show_through() {
    check(
        "dune-project: (lang dune 3.0) (implicit_transitive_deps false)
         a/dune: (library (name a) (libraries b))
         b/dune: (library (name b) (libraries (re_export c) str))
         c/dune: (library (name c) (libraries (re_export unix)))",
        expect![[r#"
            a in /a
              unix [str] /c /b
            b in /b
              unix str /c
            c in /c
              unix
        "#]],
    );
}

#[test]
fn a_private_name_holds_only_in_its_project() {
    check(
        "a/dune: (library (name a) (libraries util theirs old-name))
         b/dune: (library (name b) (libraries inner))
         util/dune: (library (name util))
         other/dune-project: (lang dune 3.0)
         other/dune: (library (name inner) (public_name theirs) (libraries util))
         | (deprecated_library_name (old_public_name old-name) (new_public_name theirs))
         other/util/dune: (library (name util))",
        expect![[r#"
            a in /a
              /util /other/util /other
            b in /b broken
              Error at b/dune `inner`: the library `inner` is neither in this project nor installed
                help: install it, perhaps with `opam install inner`, or correct the name
            inner in /other
              /other/util
            util in /other/util
            util in /util
        "#]],
    );
}

#[test]
fn conditions_choose_among_libraries_of_one_name() {
    check(
        "a/dune: (library (name a) (libraries compat))
         five/dune: (library (name compat) (enabled_if (>= %{ocaml_version} 5.0)) (libraries absent))
         four/dune: (library (name compat)
         |  (enabled_if (and (not %{env:CI=false}) (or %{unknown} %{lib-available:unix}))))",
        expect![[r#"
            a in /a
              /four
            compat in /five disabled
            compat in /four
        "#]],
    );
}

#[test]
fn an_optional_library_is_left_out_if_it_lacks_one() {
    check(
        "a/dune: (library (name a) (libraries gui))
         extra/dune: (library (name extra) (optional) (libraries gui))
         gui/dune: (library (name gui) (optional) (libraries absent))
         net/dune: (library (name net) (optional) (libraries unix))",
        expect![[r#"
            a in /a broken
              Error at a/dune `gui`: the library `gui` is not built here
                help: see its `enabled_if`, or if it is `optional`, install the libraries that it needs
            extra in /extra disabled
            gui in /gui disabled
            net in /net
              unix
        "#]],
    );
}

#[test]
fn a_missing_package_is_one_problem_and_blocks_those_above() {
    check(
        "a/dune: (library (name a) (libraries b))
         b/dune: (library (name b) (libraries c))
         c/dune: (library (name c) (libraries lwt.unix lwt))
         d/dune: (library (name parser) (libraries threads.posx))
         e/dune: (library (name e) (libraries parsre))
         f/dune: (library (name f) (libraries unix))",
        expect![[r#"
            a in /a blocked by c
            b in /b blocked by c
            c in /c broken
              Error at c/dune `lwt.unix`: the library `lwt.unix` is neither in this project nor installed
                help: install it, perhaps with `opam install lwt`, or correct the name
            parser in /d broken
              Error at d/dune `threads.posx`: the library `threads.posx` is neither in this project nor installed
                help: did you mean `threads.posix`?
            e in /e broken
              Error at e/dune `parsre`: the library `parsre` is neither in this project nor installed
                help: did you mean `parser`?
            f in /f
              unix
        "#]],
    );
}

#[test]
fn a_cycle_is_one_problem() {
    check(
        "a/dune: (library (name a) (libraries b))
         b/dune: (library (name b) (libraries c))
         c/dune: (library (name c) (libraries b))
         d/dune: (library (name d) (libraries d))",
        expect![[r#"
            a in /a blocked by c
            b in /b blocked by c
            c in /c broken
              Error at c/dune `b`: libraries require each other: b -> c -> b
                help: move their modules into one library, where files may depend on each other
            d in /d broken
              Error at d/dune `d`: libraries require each other: d -> d
                help: move their modules into one library, where files may depend on each other
        "#]],
    );
}

#[test]
fn two_libraries_cannot_share_a_name() {
    check(
        "a/dune: (library (name util))
         b/dune: (library (name util))",
        expect![[r#"
            util in /a
            util in /b broken
              Error at b/dune `(name util)`: the library `util` is also defined in `a/dune`
                help: rename one of them, or leave its folder out with `(dirs …)`
        "#]],
    );
}
