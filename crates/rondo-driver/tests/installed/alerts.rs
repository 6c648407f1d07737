//! The alerts that a compiled interface holds.

use crate::support::Package;

/// The warnings of a program, without their places.
fn warnings(package: &Package, main: &str) -> Vec<String> {
    let warning = |line: &str| line.split_once(": warning").expect(line).1.to_owned();
    package.check(main).lines().map(warning).collect()
}

#[test]
fn each_kind_of_component_has_its_alerts() {
    let lib = r#"val fine : int val v : int [@@deprecated "gone"] type t [@@deprecated]
        type u = A [@alert odd] type r = { mutable f : int [@deprecated_mutable] }
        exception E [@deprecated] module M : sig end [@@deprecated]
        module type S = sig end [@@deprecated] class c : object end [@@deprecated]"#;
    let Some(package) = Package::new(&[("lib.mli", lib)]) else { return };
    let main = "open Lib let _ = fine, v, ([] : t list), A, (fun r -> r.f <- r.f), E, new c
        module N : S = M";
    assert_eq!(
        warnings(&package, main),
        [
            "[deprecated]: `v` is deprecated",
            "[deprecated]: `t` is deprecated",
            "[alert]: `A` has the alert `odd`",
            "[deprecated]: `f` should no longer be assigned",
            "[deprecated]: `E` is deprecated",
            "[deprecated]: `c` is deprecated",
            "[deprecated]: `S` is deprecated",
            "[deprecated]: `M` is deprecated",
        ]
    );
}

#[test]
fn a_whole_unit_has_alerts_and_some_categories_are_off_at_first() {
    let lib = "[@@@deprecated] [@@@alert unstable] val x : int";
    let Some(package) = Package::new(&[("lib.mli", lib)]) else { return };
    assert_eq!(warnings(&package, "let _ = Lib.x"), ["[deprecated]: `Lib` is deprecated"]);
    assert_eq!(
        warnings(&package, r#"[@@@alert "-all+unstable"] let _ = Lib.x"#),
        ["[alert]: `Lib` has the alert `unstable`"]
    );
}
