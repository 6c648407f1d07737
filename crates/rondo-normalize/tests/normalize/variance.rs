use expect_test::{Expect, expect};
use rondo_normalize::variances;
use rondo_sketch::Sketch;
use rondo_types::Variance;

fn words(variance: &Variance) -> String {
    let sign = match (variance.may_be_positive, variance.may_be_negative) {
        (true, true) => "invariant",
        (true, false) => "covariant",
        (false, true) => "contravariant",
        (false, false) => "unused",
    };
    let injective = if variance.is_injective { ", injective" } else { "" };
    let index = if variance.may_be_index { ", may be an index" } else { "" };
    format!("{sign}{injective}{index}")
}

fn check(items: &str, types: &[&str], expected: Expect) {
    let answer = |sketch: &mut Sketch, path: &str| {
        let path = sketch.path(path);
        variances(sketch, path).iter().map(words).collect::<Vec<_>>().join("; ")
    };
    crate::check(&mut Sketch::new(items), types, answer, expected);
}

#[test]
fn variance_is_a_least_fixpoint_over_definitions() {
    check(
        "type ('a, 'b) arrow = 'a -> 'b
         type 'a cell = { mutable 'a }
         type 'a dropped = int
         type 'a ring = { 'a ring }
         type 'a producer = { 'a * ('a consumer -> unit) }
         type 'a consumer = { 'a producer -> unit }",
        &["arrow", "cell", "dropped", "ring", "producer", "consumer"],
        expect![[r#"
            arrow: contravariant, injective; covariant, injective
            cell: invariant, injective
            dropped: unused
            ring: unused, injective
            producer: covariant, injective
            consumer: contravariant, injective
        "#]],
    );
}

#[test]
fn an_abstract_type_has_only_its_claims_and_may_tell_phantoms_apart() {
    check(
        "type (+'a, -'b, !'c) claimed
         type 'a opaque
         type 'a tag = { int }
         type 'a listed = 'a tag list
         type 'a indexed = 'a tag opaque
         type 'a vacuous = 'a vacuous",
        &["claimed", "listed", "indexed", "vacuous"],
        expect![[r#"
            claimed: covariant; contravariant; invariant, injective, may be an index
            listed: unused, injective
            indexed: invariant, may be an index
            vacuous: invariant, may be an index
        "#]],
    );
}
