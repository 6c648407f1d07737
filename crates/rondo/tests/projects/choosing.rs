//! What a path stands for, and which paths are still plain ones.

use expect_test::expect;

use crate::Project;

const WRONG_EVERYWHERE: &str = "
    dune: (vendored_dirs vendor) (data_only_dirs data)
    a/dune: (executable (name main))
    a/main.ml: let _ = a
    a/b/dune: (executable (name main))
    a/b/main.ml: let _ = b
    off/dune: (library (name off) (enabled_if false))
    off/off.ml: let _ = off
    vendor/dune: (library (name vendored))
    vendor/vendored.ml: let _ = vendored
    data/dune-project: (lang dune 2.9)
    data/lib/dune: (library (name inner))
    data/lib/inner.ml: let _ = inner
    scripts/loose.ml: let _ = loose
";

#[test]
fn a_folder_stands_for_the_stanzas_that_dune_would_build_there() {
    let project = Project::new(WRONG_EVERYWHERE);
    project.expect(
        "check",
        expect![[r#"
        a/main.ml:1:9: error[unbound-name]: there is no value `a` here
        a/b/main.ml:1:9: error[unbound-name]: there is no value `b` here
        exit 1
    "#]],
    );
    assert_eq!(project.answer("check ."), project.answer("check"));
    project.expect(
        "cd a/b; check",
        expect![[r#"
        ../main.ml:1:9: error[unbound-name]: there is no value `a` here
        main.ml:1:9: error[unbound-name]: there is no value `b` here
        exit 1
    "#]],
    );
    project.expect(
        "check a/b vendor data",
        expect![[r#"
        a/b/main.ml:1:9: error[unbound-name]: there is no value `b` here
        vendor/vendored.ml:1:9: error[unbound-name]: there is no value `vendored` here
        data/lib/inner.ml:1:9: error[unbound-name]: there is no value `inner` here
        exit 1
    "#]],
    );
}

#[test]
fn what_belongs_to_no_stanza_is_a_plain_file() {
    let project = Project::new(
        "lib/dune: (library (name lib) (modules kept))
         lib/kept.ml: let x = 1
         lib/stray.ml: let () = print_int Kept.x
         scripts/main.ml: let () = print_int Helper.x
         scripts/helper.ml: let x = 2
         scripts/tool/dune: (executable (name absent))",
    );
    assert_eq!(project.answer("run lib/stray.ml"), "1");
    assert_eq!(project.answer("run scripts"), "2");
    project.accepts("check scripts/main.ml");
}

#[test]
fn folders_that_are_named_by_hand_take_the_place_of_the_project() {
    let project = Project::new(
        "lib/dune: (library (name shop))
         lib/cart.ml: let x = 1
         bin/dune: (executable (name main) (libraries absent))
         bin/main.ml: let _ = Cart.x",
    );
    project.accepts("check -I lib bin");
    project.expect(
        "check --no-project bin",
        expect![[r#"
        bin/main.ml:1:9: error[unbound-name]: there is no module `Cart` here
        exit 1
    "#]],
    );
    project.expect(
        "check --no-project",
        expect![[r#"
        error: name a file or a folder; only a dune project can be read without one
        exit 2
    "#]],
    );
}

#[test]
fn a_folder_runs_its_one_program() {
    let project = Project::new(
        "bin/dune: (executable (name main))
         bin/main.ml: let () = print_string \"main\"
         bin/unused.ml: let () = print_string \"unused\"
         test/dune: (tests (names a b))
         test/a.ml:
         test/b.ml:",
    );
    assert_eq!([project.answer("run bin"), project.answer("run")], ["main", "main"]);
    project.expect(
        "run test",
        expect![[r#"
        error: `test` has 2 programs; name the main file of one: `test/a.ml`, `test/b.ml`
        exit 2
    "#]],
    );
}

#[test]
fn outside_a_project_a_generated_file_may_be_out_of_date() {
    let project = Project::new(
        "lexer.mll:
         lexer.ml:
         parser.mly:
         parser.ml:
         main.ml: include Lexer include Parser",
    );
    ["lexer.ml", "parser.mly"].into_iter().for_each(|file| project.age(file));
    project.expect(
        "check main.ml",
        expect![[r#"
        lexer.ml:1:1: warning[stale-source]: this file is older than `lexer.mll`
    "#]],
    );
}
