//! Packages that are damaged, stale, incomplete, or of another version.

use std::fs;

use rondo_driver::{Format, Options, Session};

use crate::support::Package;

fn edit(package: &Package, file: &str, change: impl FnOnce(&mut Vec<u8>)) {
    let mut bytes = fs::read(package.path(file)).unwrap();
    change(&mut bytes);
    fs::write(package.path(file), bytes).unwrap();
}

#[test]
fn a_damaged_interface_is_one_error_and_only_where_it_is_needed() {
    let files = [("good.mli", "val x : int"), ("bad.mli", "type t val x : t")];
    let Some(package) = Package::new(&files) else { return };
    edit(&package, "bad.cmi", |bytes| bytes.truncate(40));
    assert_eq!(package.check("let x = Good.x"), "");
    let mut session = package.session("let x : Bad.t = Bad.x\nlet y = Bad.y + Other.z");
    session.set_file("other.ml", "let z = Bad.z");
    assert_eq!(
        package.problems(&mut session),
        "other.ml:1:13: error[compiled-interface]: cannot use `bad.cmi`: the compiled interface is \
         damaged: it ends too soon\n"
    );
}

#[test]
fn no_change_to_a_byte_of_the_signature_is_accepted() {
    let Some(package) = Package::new(&[("lib.mli", "val x : int")]) else { return };
    for at in (12..100).step_by(7) {
        edit(&package, "lib.cmi", |bytes| bytes[at] ^= 1);
        assert!(package.check("let x = Lib.x").contains("error[compiled-interface]"), "{at}");
        edit(&package, "lib.cmi", |bytes| bytes[at] ^= 1);
    }
}

#[test]
fn a_file_must_hold_the_unit_of_its_name() {
    let Some(package) = Package::new(&[("one.mli", "val x : int")]) else { return };
    fs::rename(package.path("one.cmi"), package.path("two.cmi")).unwrap();
    assert!(package.check("let x = Two.x").contains("`two.cmi`: it holds the unit `One`"));
}

#[test]
fn interfaces_must_agree_and_are_read_again_when_they_change() {
    let files = [("below.mli", "type t = int"), ("above.mli", "val x : Below.t")];
    let Some(package) = Package::new(&files) else { return };
    let mut session = package.session("let x : string = Above.x");
    assert!(package.problems(&mut session).contains("error[type-mismatch]"));
    package.compile("below.mli", "type t = string", &[]);
    session.refresh();
    let problems = package.problems(&mut session);
    assert!(
        problems.contains("`above.cmi`: it was compiled against another version of `below.cmi`")
    );
    package.compile("above.mli", "val x : Below.t val y : int", &[]);
    session.refresh();
    assert_eq!(package.problems(&mut session), "");
}

#[test]
fn the_types_of_a_missing_unit_are_abstract() {
    let files = [
        ("gone.mli", "type t = int type u = int"),
        ("one.mli", "val t : Gone.t val u : Gone.u type _ is = Gone : Gone.t is | Int : int is"),
        ("two.mli", "val take : Gone.t -> unit"),
    ];
    let Some(package) = Package::new(&files) else { return };
    fs::remove_file(package.path("gone.cmi")).unwrap();
    package.judge(
        "let () = Two.take One.t
        let () = Two.take One.u (* error *)
        let x : int = One.t (* error *)
        let f : int One.is -> unit = function Int -> () | Gone -> . (* error *)",
    );
}

#[test]
fn another_version_is_read_from_its_sources() {
    let Some(package) = Package::new(&[("bare.ml", "let x = 1")]) else { return };
    package.compile("lib.ml", "module Part = Lib__Part", &["-no-alias-deps", "-w", "-49"]);
    package.compile("part.mli", "type t val x : t list", &["-o", "lib__Part.cmi"]);
    package.compile("user.mli", "val f : Part.t -> int", &["-open", "Lib"]);
    for file in ["bare.cmi", "lib.cmi", "lib__Part.cmi", "user.cmi"] {
        edit(&package, file, |bytes| bytes[9..12].copy_from_slice(b"033"));
    }
    let problems = package.check("let x = List.map User.f Lib__Part.x");
    assert!(problems.starts_with("main.ml:1:1: warning[other-version]"), "{problems}");
    assert!(problems.contains("OCaml 5.1") && problems.lines().count() == 1, "{problems}");
    package.judge("let x = User.f 1 (* error *)");
    let problems = package.check("let x = Bare.x");
    assert!(problems.contains("error[compiled-interface]") && problems.contains("OCaml 5.1"));
}

#[test]
fn the_machine_names_the_compiled_code_that_it_cannot_run() {
    let Some(package) = Package::new(&[("lib.mli", "val out : out_channel")]) else { return };
    let mut options = package.options();
    options.built_in_stdlib = true;
    let mut session = Session::in_memory(options);
    session.set_file("plain.ml", "let () = print_int (List.length [])");
    assert!(session.compile(&["plain.ml"]).unwrap().1.is_some());
    session.set_file("main.ml", "let () = flush Lib.out");
    let (report, executable) = session.compile(&["main.ml"]).unwrap();
    assert_eq!(
        (report.render(Format::Short).as_str(), executable.is_none()),
        (
            "main.ml:1:16: error[missing-implementation]: `Lib` is compiled code, which Rondo's \
             machine cannot run\n",
            true
        )
    );
}

#[test]
fn an_unknown_package_is_named() {
    let mut options = Options::default();
    options.packages = vec!["no-such-package".into()];
    let mut session = Session::in_memory(options);
    session.set_file("main.ml", "");
    let error = session.check(&["main.ml"]).err().unwrap().to_string();
    assert!(error.starts_with("cannot use the package `no-such-package`: "), "{error}");
}
