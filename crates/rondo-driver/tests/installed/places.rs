//! The names and the places by which installed components are shown.

use std::path::Path;

use rondo_driver::editor::{Position, definition, hover};

use crate::support::Package;

#[test]
fn a_wrapped_module_is_printed_as_it_is_written() {
    let Some(package) = Package::new(&[]) else { return };
    package.compile("lib.ml", "module Part = Lib__Part", &["-no-alias-deps", "-w", "-49"]);
    package.compile("lib__Part.mli", "type t val x : t val q : int Queue.t", &[]);
    package.compile("lib__Inner.mli", "type t val x : t", &[]);
    let mut session =
        package.session("let x = Lib__Part.x let q = Lib.Part.q let y = Lib__Inner.x");
    let (_, text) = session.signature(Path::new("main.ml")).unwrap();
    assert_eq!(text.unwrap(), "val x : Lib.Part.t\nval q : int Queue.t\nval y : Lib__Inner.t\n");
}

#[test]
fn a_library_may_name_its_own_modules_and_the_predefined_types_again() {
    let Some(package) = Package::new(&[]) else { return };
    package.compile("lib__.ml", "module Part = Lib__Part", &["-no-alias-deps", "-w", "-49"]);
    package.compile("lib__Part.mli", "type t", &[]);
    let main = "module Part = Lib__Part type nonrec int = int val x : Part.t * Lib__.Part.t";
    package.compile("lib.mli", main, &[]);
    assert_eq!(
        package.check("open Lib let y = x + 1"),
        "main.ml:1:18: error[type-mismatch]: this expression has type `Part.t * Part.t`, but `int` \
         is expected\n"
    );
}

#[test]
fn the_standard_library_comes_before_a_file_s_own_name() {
    let Some(package) = Package::new(&[]) else { return };
    let mut session = package.session("let n : int = List.second [1; 2] + List.length []");
    session.set_file("list.ml", "include List let second list = nth list 1");
    assert_eq!(package.problems(&mut session), "");
}

#[test]
fn a_class_is_printed_as_one_item() {
    let class = "class ['a] cell : 'a -> object method get : 'a end\n";
    let Some(package) = Package::new(&[("lib.mli", class)]) else { return };
    let (_, text) = package.session("include Lib").signature(Path::new("main.ml")).unwrap();
    assert_eq!(text.unwrap().split_whitespace().collect::<Vec<_>>().join(" "), class.trim_end());
}

#[test]
fn definitions_lie_in_the_installed_interfaces() {
    let files = [
        ("shape.mli", "module type S = sig\n  val area : float\nend"),
        (
            "lib.mli",
            "include Shape.S\ntype t = A | Big\nexception Stop\n# 9 \"gone.mli\"\nval x : t",
        ),
        ("lib.ml", "let area = 1. type t = A | Big exception Stop let x = A"),
    ];
    let Some(package) = Package::new(&files) else { return };
    let mut session = package.session("open Lib let _ = [\n area\n Big\n Stop\n x\n]");
    let places = [1, 2, 3, 4].map(|line| {
        let place = definition(&mut session, Path::new("main.ml"), Position { line, column: 1 });
        let place = place.unwrap();
        (place.path, place.extent.start.line, place.extent.start.column)
    });
    let expected = [("shape.mli", 1, 6), ("lib.mli", 1, 13), ("lib.mli", 2, 10), ("lib.mli", 4, 4)];
    assert_eq!(places, expected.map(|(file, line, column)| (package.path(file), line, column)));
}

#[test]
fn comments_come_from_the_installed_interfaces() {
    let interface = "val x : int\n(** The first. *)\n\ntype t = A (** The second. *)";
    let Some(package) = Package::new(&[("lib.mli", interface)]) else { return };
    let mut session = package.session("open Lib let _ = (\n x,\n A)");
    for (line, expected) in [(1, "The first."), (2, "The second.")] {
        let found = hover(&mut session, Path::new("main.ml"), Position { line, column: 1 });
        assert_eq!(found.unwrap().documentation.unwrap().as_written(), expected);
    }
}

#[test]
fn a_module_of_the_standard_library_leads_to_its_own_file() {
    let Some(package) = Package::new(&[]) else { return };
    let mut session = package.session("open List");
    let place = definition(&mut session, Path::new("main.ml"), Position { line: 0, column: 5 });
    // An installation may lack the sources.
    assert!(place.is_none_or(|it| it.path.ends_with("list.mli") || it.extent.start.line > 0));
}
