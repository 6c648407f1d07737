//! What is found once and used again, within a file or by later ones, must still reject.

use expect_test::{Expect, expect};
use rondo_driver::{Format, Options, Session};

/// Long enough for answers to be passed on, several times over.
const LINKS: usize = 30;

/// In a `link`, `Before` is the file before. The last is `Last`.
fn chain(first: &str, link: &str) -> Session {
    let mut session = Session::in_memory(Options::default());
    session.set_file("m0.ml", first);
    for index in 1..=LINKS {
        let name = if index == LINKS { "last.ml".into() } else { format!("m{index}.ml") };
        session.set_file(name, link.replace("Before", &format!("M{}", index - 1)));
    }
    session
}

/// The place and the code of each diagnostic.
fn check(session: &mut Session, main: &str, expected: Expect) {
    session.set_file("main.ml", main);
    let report = session.check(&["main.ml"]).unwrap().render(Format::Short);
    let heads = report.lines().map(|line| &line[..=line.find(']').unwrap()]);
    expected.assert_eq(&heads.collect::<Vec<_>>().join("\n"));
}

#[test]
fn a_chain_of_abbreviations_keeps_the_order_of_its_arguments() {
    let link = "type ('a, 'b) t = ('b, 'a) Before.t let first ((x, _) : (int, int) t) = x";
    let mut session = chain("type ('a, 'b) t = 'a * 'b", link);
    let main = "let a : (int, char) Last.t = (1, 'x')
let b : (int, char) M29.t = ('x', 1)
let c : (int, int list) Last.t = ([], [])";
    check(&mut session, main, expect!["main.ml:3:35: error[type-mismatch]"]);
}

#[test]
fn a_chain_follows_a_change_at_its_start() {
    let mut session = chain("type t = int let x = 0", "type t = Before.t let x : t = Before.x");
    check(&mut session, "let y = Last.x + 1", expect![""]);
    session.set_file("m0.ml", "type t = char let x = 'x'");
    check(&mut session, "let y = Last.x + 1", expect!["main.ml:1:9: error[type-mismatch]"]);
}

#[test]
fn a_cell_at_the_end_of_a_chain_stays_invariant() {
    let link = "type 'a t = Wrap of 'a Before.t let make () = Wrap (Before.make ())
let () = let x = make () in ignore x";
    let main = "type +'a u = 'a Last.t";
    check(&mut chain("type 'a t = 'a list let make () = []", link), main, expect![""]);
    check(
        &mut chain("type 'a t = 'a list ref let make () = ref []", link),
        main,
        expect!["main.ml:1:6: error[variance]"],
    );
}

#[test]
fn a_cycle_through_a_chain_is_found() {
    let link = "type 'a t = 'a Before.t";
    check(&mut chain("type 'a t = int", link), "type u = u Last.t", expect![""]);
    check(
        &mut chain("type 'a t = 'a list", link),
        "type u = u Last.t",
        expect!["main.ml:1:6: error[cyclic-type]"],
    );
}

#[test]
fn a_chain_of_includes_has_only_its_components() {
    let first = "type t = A of int let x = A 0 module type S = sig val x : t end";
    let link = "include Before module M : S = Before let () = match x with A n -> ignore (n + 1)";
    let main = "let a = Last.A 1 = M0.x
let b : int = Last.x
let c = Last.ignore
module D : Last.S = struct let x = 0 end";
    check(
        &mut chain(first, link),
        main,
        expect![[r#"
        main.ml:2:15: error[type-mismatch]
        main.ml:3:14: error[unbound-name]
        main.ml:4:32: error[signature-mismatch]"#]],
    );
}

fn check_alone(main: &str, expected: Expect) {
    check(&mut Session::in_memory(Options::default()), main, expected);
}

#[test]
fn a_module_that_has_matched_must_still_meet_new_constraints() {
    let main = "module type S = sig type t module N : sig type u end val x : t end
module M = struct type t = int module N = struct type u = int end let x = 0 end
module A : S with type t = int = M
module B : S = M
module C : S with type t = char = M
module D : S with type N.u = char = M
module E : S with type N.u = int = M";
    check_alone(
        main,
        expect![[r#"
        main.ml:5:35: error[signature-mismatch]
        main.ml:6:37: error[signature-mismatch]"#]],
    );
}

#[test]
fn a_match_that_failed_fails_again() {
    let main = "module type S = sig val x : int end
module M = struct let x = 'x' end
module A : S = M
module B : S = M";
    check_alone(
        main,
        expect![[r#"
        main.ml:3:16: error[signature-mismatch]
        main.ml:4:16: error[signature-mismatch]"#]],
    );
}

#[test]
fn a_match_is_forgotten_with_its_equation() {
    let main = "type _ witness = Int : int witness
module type S = sig val x : int end
let f (type a) (w : a witness) (x : a) =
  let module M = struct let x = x end in
  (match w with Int -> ignore (module M : S));
  (module M : S)";
    check_alone(main, expect!["main.ml:6:11: error[signature-mismatch]"]);
}

#[test]
fn the_innermost_record_that_fits_is_chosen_by_any_of_its_fields() {
    let main = "module M = struct type a = { id : int; x : int } type b = { id : int; y : int } end
type c = { id : int; x : int; z : int }
open M
type d = { id : int; x : int; w : int }
type e = { id : int }
let a = ({ id = 0; x = 0 }, { M.id = 0; x = 0 })
let c = { id = 0; x = 0; z = 0 }
let d { id; x; _ } = id + x
let _ : (a * a) * c * (d -> int) = (a, c, d)
let f (r : a) = r.M.id
let g (r : e) = r.M.id";
    check_alone(main, expect!["main.ml:11:21: error[type-mismatch]"]);
}

#[test]
fn each_of_many_constraints_holds_from_its_place_on() {
    let numbered = |part: &dyn Fn(usize) -> String| (0..LINKS).map(part).collect::<String>();
    let types = numbered(&|it| format!(" type t{it}"));
    let links = numbered(&|it| format!(" module type S{} = S{it} with type t{it} = int", it + 1));
    let main = format!(
        "module type S0 = sig{types} end{links}
module A (X : S30) = struct let x : X.t0 * X.t15 * X.t29 = (0, 0, 0) end
module B (X : S20) = struct let x : X.t19 = 0 end
module C (X : S20) = struct let x : X.t20 = 0 end
module D (X : S20 with type t25 = char) = struct let x : X.t25 * X.t1 = ('x', 0) end"
    );
    check_alone(&main, expect!["main.ml:4:45: error[type-mismatch]"]);
}
