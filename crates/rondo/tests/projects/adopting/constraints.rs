//! Printed signatures whose types have constraints, or go round their own group.

use crate::Project;

#[test]
fn a_constraint_may_name_a_type_of_the_cycle() {
    let Some(project) = Project::adopted(
        "lib/subject.ml: class ['o] subject = object constraint 'o = < notify : Event.t -> unit; .. >
         | val mutable all : 'o list = [] method add it = all <- it :: all
         | method fire event = List.iter (fun (it : 'o) -> it#notify event) all end
         | let make () : Event.listener subject = new subject
         | type mark = Mark type 'a pair = Pair of 'a constraint 'a = mark * Event.t
         | let first (Pair (mark, _) : _ pair) = mark
         | type 'all first = First of 'a constraint 'all = 'a list
         | let one : Event.numbers first = First 1
         | module type BOX = sig type 'a t constraint 'a = mark * Event.t val it : (mark * Event.t) t end
         | module Box (_ : sig end) = struct type own = Own type 'a t = Box of 'a constraint 'a = own * mark
         | let it = Box (Own, Mark) end
         lib/event.ml: type t = Click of int | Nested of listener Subject.subject
         | and listener = < notify : t -> unit >
         | type numbers = int list
         | type 'a held = 'a Subject.pair list
         | let pair = Subject.Pair (Mark, Click 2)
         bin/main.ml: open Shop let subject = Subject.make () let (Subject.First one) = Subject.one
         | let () = subject#add (object method notify = function Event.Click n -> print_int n | Nested _ -> () end)
         | let () = match Subject.first Event.pair with Mark -> subject#fire (Click one)",
    ) else {
        return;
    };
    project.prints(&[], "1");
}

#[test]
fn an_outer_constraint_is_met_only_by_what_ocaml_can_see() {
    let Some(project) = Project::adopted(
        "lib/outer.ml: type 'all first = First of 'a constraint 'all = 'a list
         lib/a.ml: type numbers = int list type t = A of B.t
         lib/b.ml: type t = B of A.t type own = A.t list
         | let hidden : A.numbers Outer.first = First 1
         | let seen : own Outer.first option = None
         bin/main.ml: let () = match Shop.B.seen with Some (First (A _)) -> () | None -> print_int 0",
    ) else {
        return;
    };
    project.prints(&["hidden"], "0");
}

#[test]
fn an_abbreviation_that_ocaml_takes_for_cyclic_is_abstract() {
    let Some(project) = Project::adopted(
        "lib/knots.ml: [@@@rondo] type 'self nat = [ `Zero | `Next of 'self nat nat ] as 'self
         | let rec count : 'self nat -> int = function `Zero -> 0 | `Next rest -> 1 + count rest
         | let one : _ nat = `Next `Zero
         | type 'a dropped = int and knot = knot dropped
         | type 'a rose = [ `Rose of 'a same rose ] and 'a same = 'a
         | type 'a chain = [ `End | `Link of 'a * 'a chain ] and tree = [ `Node of tree chain ]
         | type 'self own = [ `Own of 'self own ] as 'self
         bin/main.ml: open Shop.Knots let _ : tree = `Node `End let () = print_int (count one)",
    ) else {
        return;
    };
    project.prints(&["nat", "knot", "rose"], "1");
}
