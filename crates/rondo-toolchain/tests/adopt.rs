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
          (source_tree .)
          (glob_files ../util/parser.ml)
          (glob_files ../util/parser.mli)
          (glob_files lexer.ml))
         (action
          (chdir
           %{workspace_root}
           (run rondo pp --profile %{profile} --plan %{targets}))))

        (ocamllex lexer)
    "#]]
    .assert_eq(&project.read("lib/dune"));
    assert_eq!(project.adopt(&["lib"], NEEDED), Ok(0));
    assert_eq!(project.adopt(&["lib"], Request::Adopt(Scope::All)), Ok(1));
    assert_eq!(project.read("lib/dune").matches("(run rondo pp --all --profile").count(), 1);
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
            --rewriter %{dep:shop_rewriters/ppx.exe} -check --cookie "library-name=\"shop\""
            %{input-file}))))

        (rule
         (targets shop.rondo)
         (deps
          (universe)
          (sandbox none)
          (source_tree .)
          shop_rewriters/ppx.exe)
         (action
          (chdir
           %{workspace_root}
           (run rondo pp --profile %{profile} --plan %{targets}))))

        (subdir
         shop_rewriters
         (include_subdirs no)
         (rule
          (with-stdout-to
           ppx.ml
           (echo "let () = Ppxlib.Driver.standalone ()")))
         (executable
          (name ppx)
          (flags)
          (link_flags -linkall)
          (libraries ppxlib macros)))
    "#]]
    .assert_eq(&project.read("lib/dune"));
    assert_eq!(project.adopt(&["lib"], NEEDED), Ok(0));
    assert_eq!(project.adopt(&["lib"], Request::Undo), Ok(1));
    assert_eq!(project.read("lib/dune"), original);
}

#[test]
fn actions_and_cases_are_handed_over_and_given_back() {
    let original = "\
(library
 (name shop)
 (enabled_if (= %{system} %{system}))
 (inline_tests)
 (preprocessor_deps prices.h)
 (preprocess
  (per_module
   ((action
     (run cppo -V OCAML:%{ocaml_version} %{input-file})) cart Till)
   ((action
     (progn
      (run %{exe:../tools/head.exe} --of=%{input-file})
      (cat %{input-file}))) stock)
   ((pps checks -- -profile %{profile}) order))))
";
    let project = Project::new(&[
        ("lib/dune", original),
        ("lib/order.ml", ""),
        ("checks/dune", "(library (name checks) (kind ppx_rewriter) (inline_tests.backend))"),
        ("ppxlib/dune", "(library (name ppxlib))"),
    ]);
    assert_eq!(project.adopt(&["lib"], NEEDED), Ok(1));
    expect![[r#"
        (library
         (name shop)
         (enabled_if (= %{system} %{system}))
         (inline_tests
          (backend checks) ; for the rewriters
          )
         (preprocessor_deps prices.h)
         (preprocess
          (action
           (run rondo pp --from %{dep:shop.rondo}
            --for cart Till
            --run "%{bin:cppo}" -V OCAML:%{ocaml_version} {file}
            --for stock
            --run %{exe:../tools/head.exe} --of={file}
            --cat
            --for order
            --rewriter %{dep:shop_rewriters_3/ppx.exe} -profile %{profile} --cookie "library-name=\"shop\""
            %{input-file}))))

        (rule
         (targets shop.rondo)
         (enabled_if (= %{system} %{system}))
         (deps
          (universe)
          (sandbox none)
          (source_tree .)
          %{bin:cppo}
          ../tools/head.exe
          shop_rewriters_3/ppx.exe
          prices.h)
         (action
          (chdir
           %{workspace_root}
           (run rondo pp --profile %{profile} --plan %{targets}))))

        (subdir
         shop_rewriters_3
         (include_subdirs no)
         (rule
          (with-stdout-to
           ppx.ml
           (echo "let () = Ppxlib.Driver.standalone ()")))
         (executable
          (name ppx)
          (enabled_if (= %{system} %{system}))
          (flags)
          (link_flags -linkall)
          (libraries ppxlib checks)))
    "#]].assert_eq(&project.read("lib/dune"));
    assert_eq!(project.adopt(&["lib"], NEEDED), Ok(0));
    assert_eq!(project.adopt(&["lib"], Request::Undo), Ok(1));
    assert_eq!(project.read("lib/dune"), original);
}

#[test]
fn the_rule_waits_for_what_is_made_below_and_keeps_what_it_had() {
    let project = Project::new(&[
        (
            "lib/dune",
            "(library (name shop) (libraries util) (flags (:include flags.sexp)))\r\n(menhir (modules parser) (flags %{read-lines:../menhir.txt}))\r\n",
        ),
        ("lib/flags.sexp", "()"),
        ("lib/parser.mly", ""),
        (
            "my util/dune",
            "(library (name util) (preprocess (action (run cat %{input-file})))) (ocamllex lexer)",
        ),
        ("my util/lexer.mll", ""),
        ("my util/text.ml", ""),
    ]);
    assert_eq!(project.adopt(&["lib"], NEEDED), Ok(1));
    let adopted = project.read("lib/dune");
    assert_eq!(adopted.matches('\n').count(), adopted.matches("\r\n").count());
    let needs = adopted
        .lines()
        .skip_while(|it| !it.contains("sandbox"))
        .skip(1)
        .take_while(|it| !it.contains("action"));
    expect![[r#"
        (source_tree .)
        (source_tree "../my util")
        (glob_files "../my util/lexer.ml")
        (glob_files "../my util/lexer.pp.ml")
        (glob_files ../menhir.txt)
        (glob_files flags.sexp)
        %{bin:menhir})
    "#]]
    .assert_eq(&needs.flat_map(|it| [it.trim(), "\n"]).collect::<String>());
    fs::write(project.0.path().join("my util/dune"), "(library (name util))").unwrap();
    assert_eq!(project.adopt(&["lib"], NEEDED), Ok(0));
}

#[test]
fn one_refusal_changes_no_file() {
    let project = Project::new(&[
        ("good/dune", "(library (name good))"),
        (
            "shell/dune",
            "(library (name shell) (preprocess (action (system \"m4 %{input-file}\"))))",
        ),
        (
            "version/dune",
            "(library (name version) (preprocess (action (run pp %{version:a} %{input-file}))))",
        ),
        ("staged/dune", "(library (name staged) (preprocess (staged_pps good)))"),
        ("covered/dune", "(library (name covered) (instrumentation (backend good)))"),
        ("virtual/dune", "(library (name abstract) (virtual_modules a))"),
        ("virtual/a.mli", ""),
        ("empty/dune", ""),
    ]);
    let refusals = ["shell", "version", "staged", "covered", "virtual", "empty"]
        .map(|it| project.adopt(&["good", it], NEEDED).unwrap_err() + "\n");
    expect![[r#"
        shell/dune:1: a preprocessing action with this `system` cannot be adopted
          help: write it with `run`, `progn` and `(cat %{input-file})`, or move it into a script
        version/dune:1: `%{version:a}` cannot be handed to a preprocessor through `rondo pp`
          help: move it into a script, or into a file that a rule writes and `%{read:…}` reads
        staged/dune:1: `staged_pps` cannot be adopted, since they run inside the compiler
          help: use `pps` if they read no `.cmi` file, or move their modules to another library
        covered/dune:1: dune allows no `instrumentation` beside the action that calls Rondo
          help: take it out, or move the files that need Rondo to a library of their own
        virtual/dune:1: a virtual library, or an implementation of one, cannot be adopted
          help: move the files that need Rondo to a library of their own
        `empty` has no `library`, `executable` or `test` stanza
    "#]]
    .assert_eq(&refusals.concat());
    assert_eq!(project.read("good/dune"), "(library (name good))");
}

#[test]
fn sources_are_watched_without_what_a_rule_may_make_from_the_plan() {
    let project = Project::new(&[
        ("dune", "(executable (name main) (libraries plain promoting))"),
        ("main.ml", ""),
        ("plain/dune", "(include_subdirs unqualified) (library (name plain))"),
        ("plain/a.ml", ""),
        ("plain/inner/b.ml", ""),
        (
            "promoting/dune",
            "(library (name promoting)) (rule (mode promote) (action (write-file c.txt c)))",
        ),
        ("promoting/c.ml", ""),
    ]);
    assert_eq!(project.adopt(&["."], NEEDED), Ok(1));
    let adopted = project.read("dune");
    let watched = adopted.lines().filter(|it| it.contains("source_tree") || it.contains("glob"));
    expect![[r#"
        (source_tree plain)
        (glob_files promoting/c.ml)
        (glob_files {*[!p],*[!p]p,*[!.]pp,p,pp}.{ml,mli}))
    "#]]
    .assert_eq(&watched.flat_map(|it| [it.trim(), "\n"]).collect::<String>());
    assert_eq!(project.adopt(&["."], NEEDED), Ok(0));
}
