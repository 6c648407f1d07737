use std::path::Path;

use expect_test::{Expect, expect};
use rondo_project::{Environment, Installation, Packages};

use crate::support::{OCAML, tree};

fn environment(variables: &[(&str, &str)]) -> Environment {
    variables.iter().fold(Environment::default(), |all, (name, value)| all.with(name, value))
}

fn check_installation(text: &str, variables: &[(&str, &str)], expected: Expect) {
    let found = Installation::find(&tree(text), &environment(variables), Path::new("/p/lib"));
    let show = |found: Installation| {
        format!("{:?} {:?} {:?}", found.release(), found.library_folder, found.search_path)
    };
    expected.assert_eq(&found.map_or("none".to_owned(), show));
}

/// Shows the closure of each of `names`.
fn check_packages(text: &str, names: &str, expected: Expect) {
    let files = tree(&format!("{OCAML}{text}"));
    let environment = environment(&[("PATH", "/ocaml/bin"), ("OCAMLPATH", "/first:/second")]);
    let installation = Installation::find(&files, &environment, Path::new("/p"));
    let mut packages = Packages::new(&files, installation.as_ref());
    let show = |name| {
        let shown = match packages.find(name) {
            Err(fault) => fault.message(),
            Ok(id) => {
                let closure = packages.closure(&[id]).into_iter().map(|id| packages.get(id));
                let closure = closure
                    .map(|package| format!("{} in {}", package.name, package.folder.display()));
                closure.collect::<Vec<_>>().join(", ")
            }
        };
        format!("{name}: {shown}\n")
    };
    expected.assert_eq(&names.split(' ').map(show).collect::<String>());
}

const DEBIAN: &str = r#"
    /usr/bin/ocamlc /usr/lib/ocaml/stdlib.cmi
    /usr/lib/ocaml/VERSION: 4.13.1
    /etc/ocamlfind.conf: path="/usr/local/lib/ocaml/4.13.1:/usr/lib/ocaml:/usr/lib/ocaml/METAS"
"#;

#[test]
fn debian() {
    check_installation(
        DEBIAN,
        &[("PATH", "/bin:/usr/bin")],
        expect![[
            r#"Some((4, 13)) "/usr/lib/ocaml" ["/usr/local/lib/ocaml/4.13.1", "/usr/lib/ocaml", "/usr/lib/ocaml/METAS"]"#
        ]],
    );
}

#[test]
fn another_compiler_does_not_get_the_packages_of_the_system() {
    let both = format!("{DEBIAN}{OCAML}");
    check_installation(
        &both,
        &[("PATH", "/ocaml/bin:/usr/bin")],
        expect![[
            r#"Some((4, 14)) "/ocaml/lib/ocaml" ["/ocaml/lib", "/ocaml/lib/ocaml", "/ocaml/lib/ocaml/METAS"]"#
        ]],
    );
    check_installation(
        &both,
        &[("PATH", "/usr/bin"), ("OCAMLLIB", "/ocaml/lib/ocaml")],
        expect![[
            r#"Some((4, 14)) "/ocaml/lib/ocaml" ["/ocaml/lib", "/ocaml/lib/ocaml", "/ocaml/lib/ocaml/METAS"]"#
        ]],
    );
}

#[test]
fn a_switch_over_the_compiler_of_the_system() {
    let text = format!("{DEBIAN}/switch/lib/findlib.conf: destdir=\"x\" path=\"/switch/lib\"");
    check_installation(
        &text,
        &[("PATH", "/usr/bin"), ("OPAM_SWITCH_PREFIX", "/switch")],
        expect![[
            r#"Some((4, 13)) "/usr/lib/ocaml" ["/switch/lib", "/usr/lib/ocaml", "/usr/lib/ocaml/METAS"]"#
        ]],
    );
}

#[test]
fn with_no_compiler_on_the_path_opam_chooses() {
    let global = "/home/.opam/config: switch: \"five\"
        /home/.opam/five/bin/ocamlc /home/.opam/five/lib/ocaml/stdlib.cmi";
    check_installation(
        global,
        &[("HOME", "/home")],
        expect![[
            r#"None "/home/.opam/five/lib/ocaml" ["/home/.opam/five/lib", "/home/.opam/five/lib/ocaml", "/home/.opam/five/lib/ocaml/METAS"]"#
        ]],
    );
    let local = format!("{global} _opam/bin/ocamlc _opam/lib/ocaml/stdlib.cmi");
    check_installation(
        &local,
        &[("HOME", "/home")],
        expect![[
            r#"None "/p/_opam/lib/ocaml" ["/p/_opam/lib", "/p/_opam/lib/ocaml", "/p/_opam/lib/ocaml/METAS"]"#
        ]],
    );
    check_installation(global, &[], expect!["none"]);
}

#[test]
fn the_libraries_of_the_compiler_need_no_findlib() {
    check_packages(
        "/ocaml/lib/ocaml/compiler-libs/parsetree.cmi",
        "threads str compiler-libs.bytecomp runtime_events",
        expect![[r#"
            threads: unix in /ocaml/lib/ocaml, threads in /ocaml/lib/ocaml/threads
            str: str in /ocaml/lib/ocaml
            compiler-libs.bytecomp: compiler-libs in /ocaml/lib/ocaml/compiler-libs, compiler-libs.common in /ocaml/lib/ocaml/compiler-libs, compiler-libs.bytecomp in /ocaml/lib/ocaml/compiler-libs
            runtime_events: the library `runtime_events` is neither in this project nor installed
        "#]],
    );
}

#[test]
fn folders_in_meta() {
    check_packages(
        r#"/first/a/META: # A comment, with "quotes
           | package "same" () package "sub" (directory = "in" package "deep" (directory = "../er"))
           | package "std" (directory = "^") package "plus" (directory = "+extra")
           | package "far" (directory = "/else/where") package "gone" (exists_if = "gone.cma")
           /second/a/META: package "hidden" ()
           /ocaml/lib/ocaml/METAS/META.old: directory = "+old""#,
        "a a.same a.sub.deep a.std a.plus a.far a.gone a.hidden old",
        expect![[r#"
            a: a in /first/a
            a.same: a.same in /first/a
            a.sub.deep: a.sub.deep in /first/a/er
            a.std: a.std in /ocaml/lib/ocaml
            a.plus: a.plus in /ocaml/lib/ocaml/extra
            a.far: a.far in /else/where
            a.gone: the library `a.gone` is neither in this project nor installed
            a.hidden: the library `a.hidden` is neither in this project nor installed
            old: old in /ocaml/lib/ocaml/old
        "#]],
    );
}

#[test]
fn the_most_specific_assignment_wins_and_additions_follow() {
    check_packages(
        r#"/first/a/META: requires = "absent" requires(mt, mt_posix) = "unix,
           |   b" requires(mt,-mt_vm) = "absent" requires(toploop) += "absent" requires(-toploop) += "str"
           /first/b/META: version = "a \"quoted\" one""#,
        "a",
        expect![[r#"
            a: unix in /ocaml/lib/ocaml, b in /first/b, str in /ocaml/lib/ocaml, a in /first/a
        "#]],
    );
}

#[test]
fn dune_package_goes_before_meta() {
    check_packages(
        r#"/first/a/dune-package: (lang dune 3.0) (name a)
           | (library (name a) (requires (re_export a.base) a.__private__.inner))
           | (library (name a.base)) (library (name a.__private__.inner))
           | (deprecated_library_name (old_public_name a.old) (new_public_name a.base))
           /first/a/META: requires = "absent"
           /first/b/dune-package: (lang dune 2.9) (use_meta)
           /first/b/META: requires = "str""#,
        "a a.old b",
        expect![[r#"
            a: a.base in /first/a/base, a.__private__.inner in /first/a/__private__/inner/.public_cmi, a in /first/a
            a.old: a.base in /first/a/base
            b: str in /ocaml/lib/ocaml, b in /first/b
        "#]],
    );
}

#[test]
fn packages_that_cannot_be_used() {
    check_packages(
        r#"/first/a/META: requires = "b"
           /first/b/META: requires = "absent"
           /first/c/META: requires = "d"
           /first/d/META: requires = "c"
           /first/e/META: requires = ("#,
        "a c e ../first/a",
        expect![[r#"
            a: the library `b` requires `absent`, which is not installed
            c: libraries require each other: c -> d -> c
            e: the library `e` has a damaged description, `/first/e/META`
            ../first/a: the library `../first/a` is neither in this project nor installed
        "#]],
    );
}
