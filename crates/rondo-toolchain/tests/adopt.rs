//! What `adopt` does to `dune` files. None of this needs dune.

use std::fs;

use expect_test::expect;
use rondo_toolchain::{Request, Scope, adopt};
use tempfile::TempDir;

const NEEDED: Request = Request::Adopt(Scope::Needed);

struct Project(TempDir);

impl Project {
    fn new(files: &[(&str, &str)]) -> Project {
        let folder = tempfile::tempdir().unwrap();
        for (name, text) in
            [("dune-project", "(lang dune 2.9)(using menhir 2.0)")].iter().chain(files)
        {
            let path = folder.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        Project(folder)
    }

    /// How many files have changed.
    fn adopt(&self, folders: &[&str], request: Request) -> Result<usize, String> {
        let (here, folders) =
            (self.0.path().canonicalize().unwrap(), folders.iter().map(Into::into));
        let changes = adopt(&here, &folders.collect::<Vec<_>>(), request);
        changes.map(|it| it.len()).map_err(|it| it.to_string())
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }
}

#[test]
fn comments_stay_and_undoing_gives_back_the_file() {
    let original =
        "; The shop\n(library\n (name shop)\n (libraries util) ; for now\n )\n\n(ocamllex lexer)\n";
    let project = Project::new(&[
        ("lib/dune", original),
        ("lib/lexer.mll", ""),
        ("util/dune", "(library (name util)) (ocamlyacc parser)"),
        ("util/parser.mly", ""),
    ]);
    assert_eq!(project.adopt(&["lib", "./lib"], NEEDED), Ok(1));
    expect![[r#"
        ; The shop
        (library
         (name shop)
         (libraries util)
         (preprocess
          (action
           (run rondo pp --from %{dep:shop.rondo} %{input-file}))) ; for now
         )

        (rule
         (targets shop.rondo)
         (deps
          (universe)
          (sandbox none)
          ../util/parser.ml
          ../util/parser.mli
          lexer.ml)
         (action
          (chdir
           %{workspace_root}
           (run rondo pp --plan %{targets}))))

        (ocamllex lexer)
    "#]]
    .assert_eq(&project.read("lib/dune"));
    assert_eq!(project.adopt(&["lib"], NEEDED), Ok(0));
    assert_eq!(project.adopt(&["lib"], Request::Adopt(Scope::All)), Ok(1));
    assert_eq!(project.read("lib/dune").matches("(run rondo pp --all --plan").count(), 1);
    assert_eq!(project.adopt(&["lib"], Request::Undo), Ok(1));
    assert_eq!(project.read("lib/dune"), original);
}

#[test]
fn a_file_that_was_formatted_afresh_is_left_alone() {
    let project =
        Project::new(&[("dune", "(subdir bin (executable (name main)))"), ("bin/main.ml", "")]);
    assert_eq!(project.adopt(&["bin"], NEEDED), Ok(1));
    let on_one_line = project.read("dune").split_whitespace().collect::<Vec<_>>().join(" ");
    fs::write(project.0.path().join("dune"), on_one_line).unwrap();
    assert_eq!(project.adopt(&["bin"], NEEDED), Ok(0));
}

#[test]
fn rewriters_get_a_driver_of_their_own_and_give_it_back() {
    let original =
        "(library\n (name shop)\n (libraries util)\n (preprocess\n  (pps macros -- -check)))\n";
    let project = Project::new(&[
        ("lib/dune", original),
        ("lib/cart.ml", ""),
        ("util/dune", "(library (name util))"),
        ("ppxlib/dune", "(library (name ppxlib))"),
        ("support/dune", "(library (name support))"),
        (
            "macros/dune",
            "(library (name macros) (kind ppx_rewriter) (ppx_runtime_libraries support))",
        ),
    ]);
    assert_eq!(project.adopt(&["lib"], NEEDED), Ok(1));
    expect![[r#"
        (library
         (name shop)
         (libraries util
          support ; for the rewriters
          )
         (preprocess
          (action
           (run rondo pp --from %{dep:shop.rondo}
            --rewriter %{dep:shop_rewriters/ppx.exe} --with -check --with --cookie --with "library-name=\"shop\""
            %{input-file}))))

        (rule
         (targets shop.rondo)
         (deps
          (universe)
          (sandbox none)
          shop_rewriters/ppx.exe)
         (action
          (chdir
           %{workspace_root}
           (run rondo pp --plan %{targets}))))

        (subdir
         shop_rewriters
         (include_subdirs no)
         (rule
          (with-stdout-to
           ppx.ml
           (echo "let () = Ppxlib.Driver.standalone ()")))
         (executable
          (name ppx)
          (link_flags -linkall)
          (libraries ppxlib macros)))
    "#]].assert_eq(&project.read("lib/dune"));
    assert_eq!(project.adopt(&["lib"], NEEDED), Ok(0));
    assert_eq!(project.adopt(&["lib"], Request::Undo), Ok(1));
    assert_eq!(project.read("lib/dune"), original);
}

#[test]
fn one_refusal_changes_no_file() {
    let project = Project::new(&[
        ("good/dune", "(library (name good))"),
        ("parsing/dune", "(library (name parsing))\n(menhir (modules parser))"),
        ("parsing/parser.mly", ""),
        ("own/dune", "(library (name own) (preprocess (action (run cat %{input-file}))))"),
        ("empty/dune", ""),
    ]);
    let refusals = ["parsing", "own", "empty"]
        .map(|it| project.adopt(&["good", it], NEEDED).unwrap_err() + "\n");
    expect![[r#"
        parsing/dune:2: Menhir infers types by compiling this stanza's modules, which need its parser first
          help: add `(infer false)` here
        own/dune:1: of a stanza's own preprocessors, only one `pps` without variables can be adopted yet
          help: use dune's language 2.5 or later, or move the cycle to a library of its own
        `empty` has no `library`, `executable` or `test` stanza
    "#]].assert_eq(&refusals.concat());
    assert_eq!(project.read("good/dune"), "(library (name good))");
}
