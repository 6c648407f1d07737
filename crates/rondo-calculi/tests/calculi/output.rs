//! Derivations, reductions and translations, as they are printed.

use expect_test::expect;
use rondo_calculi::{Options, System};

use crate::output;

const SEALED: &str = "module rec A : sig type t end = struct type t = int let x : A.t = 1 end";

#[test]
fn derivation() {
    let options = Options { derivation: true, ..Options::default() };
    expect![[r#"
        [typ-prog] ⊢ program : rec (File) sig module A : rec (A/2) sig type t end end
          [typ-str] struct … end : rec (File) sig module A : rec (A/2) sig type t end end
            [typ-mdef] File ⊢ module A : rec (A/2) sig type t end
              [typ-seal] (struct … end :> …) : rec (A/2) sig type t end
                [wf-sig] rec (A/2) sig type t end wf
                  [wf-abs] type t wf
                [typ-str] struct … end : rec (A) sig type t = int val x : File.A.t end
                  [typ-type] A ⊢ type t = int
                    [n-int] int ↘ int
                  [typ-val] A ⊢ val x : File.A.t
                    [c-typ-app] (fun (it : File.A.t) -> it) 1 : File.A.t
                      [c-typ-lam] fun (it : File.A.t) -> it : File.A.t -> File.A.t
                        [c-wf-abs] File.A.t wf
                        [c-typ-var] it : File.A.t
                      [c-typ-int] 1 : int
                      [eq-types] {File.A ↦ A} ⊢ int ≡ File.A.t
                        [n-int] int ↘ int
                        [n-abs2] File.A.t ↘ int
                          [n-type] A.t ↘ int
                            [n-int] int ↘ int
                [sub-sig] rec (A) sig type t = int val x : File.A.t end ≤ rec (A/2) sig type t end
                  [sub-type-abs] type t = int ≤ type t
        accepted
    "#]]
    .assert_eq(&output(System::ImNormal, &options, SEALED));
}

#[test]
fn translation() {
    let options = Options { core: true, ..Options::default() };
    expect![[r#"
        Λ('t/4↑). let File/3 = [
          3 ▷ Group = (rec (File/2 : [extern : [A : [t : [= 't/4]]], intern : [A : [t : [= 't/4]]]])
            [
              extern ▷ Y/2 = [
                A ▷ A/3 = def 't/4 := int in
                  let Y = [
                    t ▷ t/6 = [int],
                    x ▷ x = [(fun (it : int) -> it) 1]
                  ] in
                  [
                    t = Y.t
                  ]
                : [t : [= 't/4]]
              ],
              intern = [
                A = [
                  t = Y/2.A.t
                ]
              ]
            ]).extern,
          A ▷ A/4 = Group.A
        ] in
        []
        accepted
    "#]]
    .assert_eq(&output(System::Rmc, &options, SEALED));
}

#[test]
fn reductions() {
    let program = "module F (X : sig val n : int end) = struct let m = X.n + 1 end
                   module A = struct let n = 1 end
                   module B = F (A)
                   let main = (B.m, ())";
    let options = Options { shown_steps: 5, ..Options::default() };
    expect![[r#"
           1 [red-val] (File.B.m, ())
           2 [red-path, red-mdef] ({File.F(File.A).m}, ())
           3 [red-path, red-app] ({F/2.m}, ())
           4 [red-val] ({File.A.n + 1}, ())
           5 [red-val] (({1} + 1), ())
             … of 6 steps in all
        accepted; `main` is
        (2, ())
    "#]]
    .assert_eq(&output(System::Im, &options, program));
}

#[test]
fn a_refusal_has_the_place_of_its_definition() {
    let program = "module M = struct\n  let x = 1 + ()\nend";
    expect![[r#"
        :2:15: rule c-typ-add fails: `unit` is not equivalent to `int`
    "#]]
    .assert_eq(&output(System::Im, &Options::default(), program));
}
