use expect_test::expect;

use crate::support::{check, check_modules};

#[test]
fn stanzas_share_a_folder_by_set_operations() {
    check_modules(
        "dune: (library (name shop) (modules (:standard \\ Main (check tool \\ tool)))
         |  (private_modules tool) (modules_without_implementation types))
         | (executable (name main) (modules main))
         | (tests (names check) (modules check))
         shop.ml tool.ml tool.mli types.mli main.ml check.ml check.mli tool.cppo.ml notes.txt",
        expect![[r#"
            shop in /
              Shop as Shop: shop.ml, stands for its group
              Tool as Shop__Tool: tool.ml, tool.mli, private
              Types as Shop__Types: types.mli
            main in /
              Main as Dune__exe__Main: main.ml, empty interface
            check in /
              Check as Dune__exe__Check: check.ml, check.mli
        "#]],
    );
}

#[test]
fn wrappers() {
    check(
        r#"a/dune: (library (public_name a) (root_module root))
           b/dune: (library (name b))
           c/dune: (library (name c) (wrapped false))
           d/dune: (library (name d) (wrapped (transition "Use D")))
           old/dune-project: (lang dune 1.11)
           old/dune: (executable (name main))
           a/x.ml b/b.ml c/c.ml old/main.ml"#,
        |_, stanza| vec![format!("{:?}, root {:?}", stanza.wrapper, stanza.root_module)],
        expect![[r#"
            a in /a
              Some(Wrapper { name: "A", is_written: false, transition: None }), root Some("Root")
            b in /b
              Some(Wrapper { name: "B", is_written: true, transition: None }), root None
            c in /c
              None, root None
            d in /d
              Some(Wrapper { name: "D", is_written: false, transition: Some("Use D") }), root None
            main in /old
              None, root None
        "#]],
    );
}

#[test]
fn unqualified_folders_end_at_a_project_or_another_mode() {
    check_modules(
        "dune: (include_subdirs unqualified) (data_only_dirs data) (library (name all))
         deep/er/dune: (ocamllex lexer)
         apart/dune: (include_subdirs no) (library (name apart))
         other/dune-project: (lang dune 3.0)
         a.ml deep/a.mli data/b.ml apart/c.ml other/d.ml _hidden/e.ml deep/er/lexer.mll",
        expect![[r#"
            all in /
              A as All__A: a.ml, deep/a.mli
              B as All__B: data/b.ml
              Lexer as All__Lexer: _build/default/deep/er/lexer.ml (ocamllex)
              Error at deep/er/dune `(ocamllex lexer)`: `deep/er/lexer.ml` is not built yet
                help: run `dune build deep/er/lexer.ml` at the project's root
            apart in /apart
              C as Apart__C: apart/c.ml
        "#]],
    );
}

#[test]
fn qualified_folders_are_modules() {
    check_modules(
        "dune: (include_subdirs qualified) (library (name app))
         util.ml net/util.ml net/net.ml net/http/get.ml",
        expect![[r#"
            app in /
              Net.Http.Get as App__Net__Http__Get: net/http/get.ml
              Net.Net as App__Net: net/net.ml, stands for its group
              Net.Util as App__Net__Util: net/util.ml
              Util as App__Util: util.ml
        "#]],
    );
}

#[test]
fn an_implementation_takes_the_wrapper_and_interfaces_of_its_virtual_library() {
    check_modules(
        "real/dune: (library (name real) (implements clock))
         virtual/dune: (library (name clock) (virtual_modules now))
         virtual/now.mli virtual/span.ml real/now.ml real/helper.ml",
        expect![[r#"
            real in /real
              Helper as Clock__real__Helper: real/helper.ml, private
              Now as Clock__Now: real/now.ml, virtual/now.mli
            clock in /virtual
              Now as Clock__Now: virtual/now.mli, virtual
              Span as Clock__Span: virtual/span.ml
        "#]],
    );
}
