use expect_test::{Expect, expect};
use rondo_project::{Module, Preprocess};

use crate::support::{self, library_name, project, read, short};

const DERIVERS: &str = r#"
    /ocaml/lib/ppx_deriving/META: package "runtime" () package "api" (ppx_runtime_deps = "ppx_deriving.runtime")
    | package "show" (requires(ppx_driver) = "ppx_deriving.api")
    | package "eq" (requires(ppx_driver) = "ppx_deriving.api")
"#;

fn show(module: &Module) -> String {
    let how = match &module.preprocess {
        Preprocess::None => "none".to_owned(),
        Preprocess::Action(action) => format!("action {:?}", action.command),
        Preprocess::Rewriters(rewriters) => {
            let driver = rewriters.built_driver().map_or_else(|it| it.fault.help(), short);
            let staged = if rewriters.is_staged { "staged " } else { "" };
            format!("{staged}{driver} [{}]", rewriters.arguments.join(" "))
        }
    };
    format!("{}: {how}", module.name())
}

fn check(text: &str, expected: Expect) {
    support::check(
        &format!("{DERIVERS}{text}"),
        |workspace, stanza| {
            let requires = stanza
                .requires
                .iter()
                .map(|&library| format!("requires {}", library_name(workspace, library)));
            requires.chain(stanza.modules.iter().map(show)).collect()
        },
        expected,
    );
}

/// The two keys are those under which dune 2.9 built these drivers.
#[test]
fn the_key_of_a_driver_is_computed_from_its_rewriters() {
    check(
        "a/dune: (library (name a) (preprocess (pps ppx_deriving.show -x ppx_deriving.eq -- y %{profile})))
         b/dune: (executable (name b) (preprocess (staged_pps p)))
         p/dune: (library (name p) (kind ppx_rewriter) (ppx_runtime_libraries str))
         a/a.ml b/b.ml
         _build/default/.ppx/b25831a27f6cc3ffc0d27a4be900dbfc/ppx.exe
         _build/default/.ppx/b8c4854fd86041c052d50f9b11281ea5/ppx.exe",
        expect![[r#"
            a in /a
              requires ppx_deriving.runtime
              A: _build/default/.ppx/b25831a27f6cc3ffc0d27a4be900dbfc/ppx.exe [-x y dev --cookie library-name="a"]
            b in /b
              requires str
              B: staged _build/default/.ppx/b8c4854fd86041c052d50f9b11281ea5/ppx.exe []
            p in /p
        "#]],
    );
}

#[test]
fn another_key_is_taken_from_merlin_unless_the_stanza_is_newer() {
    check(
        "a/dune: (library (name a) (preprocess (pps ppx_deriving.show)))
         a/a.ml b/b.ml _build/default/.ppx/0abc/ppx.exe
         _build/default/a/.merlin-conf/lib-a: ?-ppx?/p/_build/default/.ppx/0abc/ppx.exe --as-ppx
         _build/default/b/.merlin-conf/lib-b: ?-ppx?/p/_build/default/.ppx/0abc/ppx.exe --as-ppx
         b/dune: (library (name b) (preprocess (pps ppx_deriving.eq)))",
        expect![[r#"
            a in /a
              requires ppx_deriving.runtime
              A: _build/default/.ppx/0abc/ppx.exe [--cookie library-name="a"]
            b in /b
              requires ppx_deriving.runtime
              B: run `dune build @b/check` at the project's root [--cookie library-name="b"]
        "#]],
    );
}

#[test]
fn merlin_has_the_keys_of_per_module_in_order() {
    check(
        "dune: (library (name lib) (public_name shop.lib)
         |  (preprocess (per_module ((pps ppx_deriving.show) b) ((pps ppx_deriving.eq) a))))
         a.ml b.ml _build/default/.ppx/01/ppx.exe _build/default/.ppx/02/ppx.exe
         _build/default/.merlin-conf/lib-shop.lib: ?/.ppx/01/ppx.exe ?/.ppx/02/ppx.exe",
        expect![[r#"
            lib in /
              requires ppx_deriving.runtime
              A: _build/default/.ppx/02/ppx.exe [--cookie library-name="lib"]
              B: _build/default/.ppx/01/ppx.exe [--cookie library-name="lib"]
        "#]],
    );
}

#[test]
fn per_module() {
    check(
        "dune: (library (name lib) (preprocess (per_module
         |  ((action (run rondo pp %{input-file})) a B)
         |  ((action (progn (cat %{input-file}))) c)
         |  ((pps ppx_deriving.eq) d)
         |  (future_syntax e))))
         a.ml b.ml c.ml d.ml e.ml f.ml",
        expect![[r#"
            lib in /
              requires ppx_deriving.runtime
              A: action Some(["rondo", "pp", "%{input-file}"])
              B: action Some(["rondo", "pp", "%{input-file}"])
              C: action None
              D: run `dune build @check` at the project's root [--cookie library-name="lib"]
              E: none
              F: none
        "#]],
    );
}

#[test]
fn dune_names_the_result_after_the_source() {
    let workspace = read(&project("lib/dune: (library (name lib))\nlib/a.ml lib/a.mli"));
    let sources = workspace.stanzas[0].modules[0].sources();
    let names: Vec<String> = sources.map(|source| short(&source.preprocessed_name())).collect();
    assert_eq!(names, ["lib/a.pp.ml", "lib/a.pp.mli"]);
}
