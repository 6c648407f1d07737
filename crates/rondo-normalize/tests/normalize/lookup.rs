use expect_test::expect;
use rondo_normalize::{canonical, entries};
use rondo_sketch::Sketch;

use crate::{check, head};

#[test]
fn a_canonical_path_has_no_alias() {
    let mut sketch = Sketch::new(
        "module M = sig module Inner = sig type t end  module Same = M.Inner end
         module N = M
         module Far = N.Same",
    );
    let resolved = |sketch: &mut Sketch, path: &str| {
        let path = sketch.path(path);
        let path = canonical(sketch, path);
        sketch.show_path(path)
    };
    check(
        &mut sketch,
        &["N", "N.Same", "Far.t"],
        resolved,
        expect![[r#"
        N: M
        N.Same: M.Inner
        Far.t: M.Inner.t
    "#]],
    );
}

const INCLUDES: &str = "module Base = sig type kept  type replaced = int end
    module Middle = sig type early = char  include Base end
    module Top = sig include Middle  type replaced = string end";

#[test]
fn an_include_brings_the_originals_unless_they_are_shadowed() {
    let types = ["Top.kept", "Top.early", "Middle.replaced", "Top.replaced"];
    check(
        &mut Sketch::new(INCLUDES),
        &types,
        head,
        expect![[r#"
        Top.kept: Base.kept
        Top.early: char
        Middle.replaced: int
        Top.replaced: string
    "#]],
    );
}

#[test]
fn a_listing_has_each_name_once_in_order() {
    let names = |sketch: &mut Sketch, module: &str| {
        let module = sketch.path(module);
        let (entries, names) = (entries(sketch, module), sketch.cx().names());
        entries.iter().map(|it| names.text(it.key.name)).collect::<Vec<_>>().join(" ")
    };
    check(
        &mut Sketch::new(INCLUDES),
        &["Middle", "Top"],
        names,
        expect![[r#"
        Middle: early kept replaced
        Top: early kept replaced
    "#]],
    );
}

#[test]
fn modules_that_are_defined_by_each_other_leave_a_fault() {
    for items in
        ["module A = B  module B = A", "module A = sig include B end  module B = sig include A end"]
    {
        assert_eq!(head(&mut Sketch::new(items), "A.t"), "a cycle of modules", "{items}");
    }
}
