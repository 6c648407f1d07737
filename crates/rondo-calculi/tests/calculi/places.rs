//! Every system reports a failed rule at its place in the source, and in the source's names.

use expect_test::{Expect, expect};
use rondo_calculi::{Options, Source, System, judge_each};

fn check(program: &str, expected: Expect) {
    let source = Source::decode(program);
    let reports = judge_each(&source, System::ALL, &Options::default());
    let lines = System::ALL.into_iter().zip(reports);
    let lines = lines.map(|(system, it)| format!("{}: {}\n", system.name(), it.summary(&source)));
    expected.assert_eq(&lines.filter(|line| !line.contains("unsupported")).collect::<String>());
}

#[test]
fn a_mismatch_is_at_the_component() {
    check(
        "module Outer : sig module Inner : sig type x val x : int end end = struct
           module Inner = struct
             type x = int
             let x = true
           end
         end",
        expect![[r#"
            im: 4:14: rule sub-val fails: `bool` is not equivalent to `int`
            im-normal: 4:14: rule sub-val fails: `bool` is not equivalent to `int`
            rmc: 4:14: rule 26 fails: `bool` is not equivalent to `int`
            rtg: 4:14: it has no encoding, since RMC's rule 26 fails: `bool` is not equivalent to `int`
            remonade: 4:14: rule match-val fails: `bool` is not equivalent to `int`
            dch: 4:14: rule 34 fails: `bool` is not equivalent to `int`
        "#]],
    );
}

#[test]
fn a_missing_component_is_at_its_module() {
    check(
        "module Outer : sig module Inner : sig val x : int end end = struct
           module Inner = struct let y = 1 end
         end",
        expect![[r#"
            im: 2:19: rule sub-sig fails: `Inner` has no `val x : int`
            im-normal: 2:19: rule sub-sig fails: `Inner` has no `val x : int`
            rmc: 2:19: rule 28 fails: `Outer.Inner` has no `x`
            rtg: 2:19: it has no encoding, since RMC's rule 28 fails: `Outer.Inner` has no `x`
            remonade: 2:19: rule match-sig fails: `Inner` has no `x`
            dch: 2:19: rule 36 fails: `Outer.Inner` has no `x`
        "#]],
    );
    check(
        "module A = struct module B = struct end end\ntype t = A.B.t",
        expect![[r#"
        im: 2:1: rule mem-spec fails: `A.B` has no `type t`
        im-normal: 2:1: rule mem-spec fails: `A.B` has no `type t`
        rmc: 2:1: rule 14 fails: `A.B` has no `t`
        rtg: 2:1: it has no encoding, since RMC's rule 14 fails: `A.B` has no `t`
        remonade: 2:1: rule type-path fails: `B` has no `t`
        dch: 2:1: rule 49 fails: `A.B` has no `t`
    "#]],
    );
}

#[test]
fn an_argument_goes_by_its_name() {
    check(
        "module F (X : sig type t end) = X\nmodule A = struct end\nmodule B = F (A)",
        expect![[r#"
        im: 3:8: rule sub-sig fails: `A` has no `type t`
        im-normal: 3:8: rule sub-sig fails: `A` has no `type t`
        rmc: 3:8: rule 30 fails: `A` has no `t`
        rtg: 3:8: it has no encoding, since RMC's rule 30 fails: `A` has no `t`
        remonade: 3:8: rule match-sig fails: `A` has no `t`
        dch: 3:8: rule 36 fails: `A` has no `t`
    "#]],
    );
}

#[test]
fn so_does_the_parameter_of_a_functor_type() {
    check(
        "module F (Key : sig type t val it : t end) = Key
         module G : functor (Key : sig type t val it : t end) -> sig val it : int end = F",
        expect![[r#"
            im: 2:17: rule sub-val fails: `Key.t` is not equivalent to `int`
            im-normal: 2:17: rule sub-val fails: `Key.t` is not equivalent to `int`
            rmc: 2:17: rule 26 fails: `Key.t` is not equivalent to `int`
            rtg: 2:17: it has no encoding, since RMC's rule 26 fails: `Key.t` is not equivalent to `int`
            remonade: 2:17: rule match-val fails: `Key.t` is not equivalent to `int`
            dch: 2:17: rule 34 fails: `Key.t` is not equivalent to `int`
        "#]],
    );
}

#[test]
fn a_signature_in_a_group_is_at_its_member() {
    check(
        "module rec A : sig type t end = struct type t = int end
         and B : sig type t = A.u end = struct type t = unit end",
        expect![[r#"
            im: 2:14: rule mem-spec fails: `A` has no `type u`
            im-normal: 2:14: rule mem-spec fails: `A` has no `type u`
            rmc: 2:14: rule 14 fails: `A` has no `u`
            rtg: 2:14: it has no encoding, since RMC's rule 14 fails: `A` has no `u`
            remonade: 2:14: rule type-path fails: `A` has no `u`
        "#]],
    );
}
