//! `defines`, by Im's path substitution and by RTG's destination passing.

use expect_test::{Expect, expect};
use rondo_calculi::System::{Im, ImNormal, Rtg};

use crate::check_each;

const HALVES: &str = "
    module type GAME = rec (X) sig
      module Score : sig type t val zero : t val read : X.Board.t -> int end
      module Board : sig type t val show : X.Score.t -> t val score : t -> X.Score.t end
    end
    module Make_score (X : GAME) defines X.Score = struct
      type t = int
      let zero = 40
      let read (board : X.Board.t) = X.Board.score board + 2
    end
    module Make_board (X : GAME) defines X.Board = struct
      type t = Board of X.Score.t
      let show (score : X.Score.t) = Board score
      let score (board : X.Board.t) = match board with Board score -> score
    end
";

fn check(program: &str, expected: Expect) {
    check_each(&[Im, ImNormal, Rtg], program, expected);
}

#[test]
fn halves_are_checked_apart_and_linked() {
    check(&[HALVES, "module G = rec (X : GAME) struct module Score = Make_score (X) module Board = Make_board (X) end
         let main = G.Score.read (G.Board.show G.Score.zero)"].concat(), expect![[r#"
             im: 42
             im-normal: 42
             rtg: 42
         "#]]);
}

#[test]
fn the_whole_may_be_sealed() {
    check(&[HALVES, "module rec G : GAME = struct module Score = Make_score (G) module Board = Make_board (G) end
         let main = G.Score.read (G.Board.show G.Score.zero)"].concat(), expect![[r#"
             im: 42
             im-normal: 42
             rtg: 42
         "#]]);
}

#[test]
fn a_functor_may_define_all_of_its_parameter() {
    check("module type S = sig type t val it : t val next : t -> t end
         module Make (X : S) defines X = struct type t = int let it = 1 let next (n : X.t) = n + X.it end
         module rec M : S = Make (M)
         let main = M.next M.it", expect![[r#"
             im: 2
             im-normal: 2
             rtg: 2
         "#]]);
}

#[test]
fn a_half_does_not_know_its_sibling() {
    check(
        &[
            HALVES,
            "module Peek (X : GAME) defines X.Board = struct
           type t = int
           let show (score : X.Score.t) : t = score
           let score (board : t) = X.Score.zero
         end",
        ]
        .concat(),
        expect![[r#"
            im: rule c-typ-app fails: `X.Score.t` is not equivalent to `Peek.t`
            im-normal: rule c-typ-app fails: `X.Score.t` is not equivalent to `Peek.t`
            rtg: it has no encoding, since RMC's rule core-app fails: `X.Score.t` is not equivalent to `int`
        "#]],
    );
}

#[test]
fn a_half_must_match_its_destination() {
    check(
        &[HALVES, "module Short (X : GAME) defines X.Score = struct type t = int let zero = 0 end"]
            .concat(),
        expect![[r#"
            im: rule sub-sig fails: `Short` has no `val read : X.Board.t -> int`
            im-normal: rule sub-sig fails: `Short` has no `val read : X.Board.t -> int`
            rtg: it has no encoding, since RMC's rule 28 fails: `Short` has no `read`
        "#]],
    );
    check(
        &[HALVES, "module Lost (X : GAME) defines X.Nowhere = struct end"].concat(),
        expect![[r#"
        im: rule typ-path fails: `X` has no `module Nowhere`
        im-normal: rule typ-path fails: `X` has no `module Nowhere`
        rtg: it has no encoding, since RMC's rule 14 fails: `X` has no `Nowhere`
    "#]],
    );
}

#[test]
fn a_type_is_defined_once() {
    check(
        &[
            HALVES,
            "module G = rec (X : GAME) struct
           module Score = Make_score (X)
           module Board = Make_board (X)
           module Again = Make_score (X)
         end",
        ]
        .concat(),
        expect![[r#"
            im: rule typ-link-app fails: the application defines `X.Score`, but is not that module
            im-normal: rule typ-link-app fails: the application defines `X.Score`, but is not that module
            rtg: it has no encoding, since RMC's rule defines-app fails: `G.Score.t` is not a type that this application defines
        "#]],
    );
    check(&[HALVES, "module G = rec (X : GAME) struct module Score = Make_score (X) module Board = Make_board (X) end
         module Again = Make_score (G)"].concat(), expect![[r#"
             im: rule typ-link-app fails: the application defines `G.Score`, but is not that module
             im-normal: rule typ-link-app fails: the application defines `G.Score`, but is not that module
             rtg: it has no encoding, since RMC's rule defines-app fails: `G.Score.t` is not a type that this application defines
         "#]]);
}

#[test]
fn an_import_is_not_stable_in_rtg() {
    check(
        "module type S = sig module A : sig type t end module B : sig type t end end
         module Make (X : S) defines X.A = struct type t = int * X.B.t end",
        expect![[r#"
            im: accepted
            im-normal: accepted
            rtg: rule 20 fails: it depends on `X.B.t`, which is not defined yet
        "#]],
    );
}

#[test]
fn the_clause_is_part_of_the_type() {
    check(
        &[HALVES, "module F : functor (X : GAME) defines X.Score = Make_score"].concat(),
        expect![[r#"
            im: accepted
            im-normal: accepted
            rtg: error[unsupported]: the type of a `defines` functor is outside the paper's fragment
        "#]],
    );
    check(
        &[HALVES, "module F : functor (X : GAME) defines X.Board = Make_score"].concat(),
        expect![[r#"
            im: rule sub-link fails: `functor (X : …) defines X.Score` does not match `functor (X : …) defines X.Board`
            im-normal: rule sub-link fails: `functor (X : …) defines X.Score` does not match `functor (X : …) defines X.Board`
            rtg: error[unsupported]: the type of a `defines` functor is outside the paper's fragment
        "#]],
    );
    check(
        &[HALVES, "module F : functor (X : GAME) => sig end = Make_score"].concat(),
        expect![[r#"
            im: rule sub-fsig fails: `functor (X : …) defines X.Score` does not match `functor (X : …) => …`
            im-normal: rule sub-fsig fails: `functor (X : …) defines X.Score` does not match `functor (X : …) => …`
            rtg: it has no encoding, since RMC's rule 29 fails: `F` is not a functor of that sort
        "#]],
    );
}

const THIRDS: &str = "
    module type SHOP = sig
      module Price : sig type t val of_int : int -> t end
      module Till : sig val ring : Price.t -> int end
      module Door : sig type t val opened : t end
    end
    module Front (X : SHOP) defines X.Price, X.Till = struct
      module Price = struct type t = int let of_int (n : int) = n end
      module Till = struct let ring (price : X.Price.t) = price + 1 end
    end
    module Back (X : SHOP) defines X.Door = struct type t = Open let opened = Open end
";

#[test]
fn one_functor_may_define_several_members() {
    let link = "module Shop = rec (X : SHOP) struct include Front (X) module Door = Back (X) end";
    check(
        &[THIRDS, link, " let main = Shop.Till.ring (Shop.Price.of_int 8)"].concat(),
        expect![[r#"
        im: error[unsupported]: a functor that defines several modules is outside the paper's fragment
        im-normal: error[unsupported]: a functor that defines several modules is outside the paper's fragment
        rtg: 9
    "#]],
    );
    check_each(
        &[Rtg],
        &[THIRDS, link, " let main = Shop.Price.of_int 8 + 1"].concat(),
        expect![[r#"
        rtg: it has no encoding, since RMC's rule core-add fails: `Shop.Price.t` is not equivalent to `int`
    "#]],
    );
    check_each(
        &[Rtg],
        &[THIRDS, link, " module Again = struct include Front (Shop) end"].concat(),
        expect![[r#"
            rtg: it has no encoding, since RMC's rule defines-app fails: `Shop.Price.t` is not a type that this application defines
        "#]],
    );
}

#[test]
fn it_knows_no_other_member() {
    let peek = "module Peek (X : SHOP) defines X.Till, X.Door = struct
          module Till = struct let ring (price : X.Price.t) : int = price end
          module Door = struct type t = int let opened = 0 end
        end";
    check_each(
        &[Rtg],
        &[THIRDS, peek].concat(),
        expect![[r#"
        rtg: it has no encoding, since RMC's rule core-app fails: `X.Price.t` is not equivalent to `int`
    "#]],
    );
}
