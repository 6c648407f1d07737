use std::path::Path;

use expect_test::expect;
use rondo_project::find_root;

use crate::support::{check_modules, check_outline, project, read, short, tree};

#[test]
fn the_root_is_the_outermost_workspace_or_else_project() {
    let root = |text| find_root(&tree(text), Path::new("/p/a/b/c/x.ml")).map(|root| short(&root));
    assert_eq!(root("a/dune-project a/b/dune-project").as_deref(), Some("a"));
    assert_eq!(
        root("a/dune-project a/b/dune-workspace a/b/c/dune-workspace").as_deref(),
        Some("a/b")
    );
    assert_eq!(root("a/dune other/dune-project"), None);
}

#[test]
fn folders_that_dune_skips() {
    check_outline(
        "dune: (dirs :standard _kept \\ old-* {x,y}[0-9]) (data_only_dirs data) (ignored_subdirs (gone))
         lib/dune: (library (name lib))
         _kept/dune: (library (name kept))
         x/dune: (library (name x))
         x1/dune: (broken
         _build/dune: (broken
         .git/dune: (broken
         old-lib/dune: (broken
         data/deep/dune: (broken
         gone/dune: (broken
         cram.t/dune: (broken",
        expect![[r#"
            kept in /_kept
            lib in /lib
            x in /x
        "#]],
    );
}

#[test]
fn subdir_reaches_into_data_and_into_folders_that_do_not_exist() {
    check_modules(
        "dune: (data_only_dirs foreign)
         | (subdir foreign/src (library (name foreign)))
         | (subdir made (include made.inc))
         foreign/src/dune: (broken
         foreign/src/a.ml
         made/made.inc: (subdir inner (library (name inner)))",
        expect![[r#"
            foreign in /foreign/src
              A as Foreign__A: foreign/src/a.ml
            inner in /made/inner
        "#]],
    );
}

#[test]
fn an_include_is_found_from_its_file_and_applies_to_the_folder() {
    check_modules(
        "dune: (include parts/first.inc)
         parts/first.inc: (include second.inc)
         parts/second.inc: (library (name whole))
         a.ml parts/b.ml",
        expect![[r#"
            whole in /
              A as Whole__A: a.ml
        "#]],
    );
}

#[test]
fn a_project_may_name_its_files_dune_file() {
    check_outline(
        "dune-project: (lang dune 3.0) (accept_alternative_dune_file_name)
         dune-file: (library (name other))",
        expect![[r#"
            other in /
        "#]],
    );
}

#[test]
fn the_inputs_hold_what_was_read_and_what_was_missed() {
    let inputs = read(&project(
        "lib/dune: (include more.inc) (ocamllex lexer)
         lib/more.inc: (library (name lib))
         lib/lexer.mll lib/a.ml _build/default/lib/a.ml",
    ))
    .inputs;
    let own = inputs.files.iter().chain(&inputs.folders).filter(|path| path.starts_with("/p"));
    expect![[r#"
        /p/_build/default/lib/lexer.ml
        /p/dune-project
        /p/dune-workspace
        /p/lib/dune
        /p/lib/more.inc
        /p
        /p/lib
    "#]]
    .assert_eq(&own.map(|path| format!("{}\n", path.display())).collect::<String>());
}

#[test]
fn a_copied_file_belongs_to_each_stanza_that_has_it() {
    let workspace = read(&project(
        "a/dune: (library (name a))
         b/dune: (copy_files ../a/*.ml) (library (name b))
         a/x.ml a/y.ml",
    ));
    let units: Vec<_> =
        workspace.modules_in(Path::new("/p/a/x.ml")).map(|(_, module)| &module.unit).collect();
    assert_eq!(units, ["A__X", "B__X"]);
}
