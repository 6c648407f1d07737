use expect_test::expect;
use rondo_elaborate::{CyclePolicy, Options};
use rondo_fixture::Settings;

use crate::{check, outcome};

#[test]
fn a_group_needs_no_signatures_and_its_values_are_polymorphic() {
    check(
        "module rec Uses = struct let both = (Gives.id 1, Gives.id 'c') end
         and Gives = struct let id x = x let first () = match Uses.both with n, _ -> n end",
        expect![[r#"
            module rec Uses : sig val both : int * char end
            and Gives : sig val id : 'a -> 'a val first : unit -> int end
        "#]],
    );
}

#[test]
fn a_sealed_member_sees_its_own_type_and_its_sibling_does_not() {
    check(
        "module rec Id : sig type t end = struct type t = int let own (x : Id.t) : int = x end
         and Other : sig end = struct let peek (x : Id.t) : int = x end",
        expect![[r#"
            main.ml:2:67: type-mismatch: this expression has type `Id.t`, but `int` is expected
              main.ml:2:67: expected `int`, found `Id.t`
              main.ml:1:17: this signature hides what `Id.t` is
        "#]],
    );
}

#[test]
fn a_cycle_of_aliases_is_reported_once() {
    check(
        "module rec A = B\nand B = C\nand C = A",
        expect![[r#"
        main.ml:1:12: cyclic-module: this module or module type is defined in terms of itself
          main.ml:1:12: (1) this needs (2)
          main.ml:2:5: (2) this needs (3)
          main.ml:3:5: (3) this needs (1), which closes the cycle
    "#]],
    );
}

#[test]
fn each_policy_accepts_more_cycles_than_the_last() {
    let hidden = "module rec A : sig type t end = struct type t = B.t list end
                  and B : sig type t end = struct type t = A.t list end";
    let own = "module rec A : sig type t end = struct type t = A.t list end";
    let written = "module rec A = struct type t = A.t list end";
    let verdicts = |cycles| {
        let options = Options { cycles, ..Options::default() };
        let verdict = |text| {
            let outcome =
                outcome(Settings { options, ..Settings::default() }, &[("main.ml", text)]);
            if outcome.starts_with("module rec") { "accepted" } else { "rejected" }
        };
        format!("{cycles:?}: {}\n", [hidden, own, written].map(verdict).join(" "))
    };
    use CyclePolicy::{All, Guarded, Opaque, Sealed};
    expect![[r#"
        Guarded: rejected rejected rejected
        Opaque: accepted rejected rejected
        Sealed: accepted accepted rejected
        All: accepted accepted accepted
    "#]]
    .assert_eq(&[Guarded, Opaque, Sealed, All].map(verdicts).concat());
}
