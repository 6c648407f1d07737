//! Functors and classes that one group of files takes from another.

use super::{PROGRAM, dune};
use crate::{Project, has_dune_and};

const LANGUAGE: &str = "module type S = sig val names : string list val count : unit -> int end
    | module Make (Self : S) = struct
    | let names = List.rev [ \"a\"; \"b\" ] let count () = List.length Self.names end";

#[test]
fn a_siblings_functor_closes_a_fixpoint_with_constants() {
    let Some(project) = Project::adopted(&format!(
        "lib/open_language.ml: {LANGUAGE}
         lib/curried.ml: module Make (_ : sig end) = Open_language.Make
         lib/language.ml: module rec Self : Open_language.S = Curried.Make (struct end) (Self)
         bin/main.ml: let () = print_int (Shop.Language.Self.count ())"
    )) else {
        return;
    };
    project.prints(&[], "2");
}

#[test]
fn an_applications_recursive_datatypes_keep_their_cases() {
    let Some(project) = Project::adopted(
        "lib/wood.ml: module Make (_ : sig end) = struct
         | module rec Tree : sig type 'a t = Leaf | Node of 'a * 'a Forest.t * 'a t end = Tree
         | and Forest : sig type 'a t = { trees : 'a Tree.t list } end = Forest end
         | module Nothing = struct end module Made = Make (Nothing)
         bin/main.ml: open Shop.Wood.Made
         | let tree = Tree.Node (1, { Forest.trees = [] }, Leaf)
         | let () = match tree with Node (n, _, _) -> print_int n | Leaf -> ()",
    ) else {
        return;
    };
    project.prints(&[], "1");
}

#[test]
fn a_vacuous_cycle_is_cut_for_ocaml() {
    if !has_dune_and(&[]) {
        return;
    }
    let project = Project::new(
        "lib/dune: (library (name shop) (flags -rectypes))
         bin/dune: (executable (name main) (modes byte exe) (libraries shop) (flags -rectypes))
         lib/loops.ml: module rec M : sig
         | type a = M.b = Box of int type b = M.a = Box of int
         | type c = M.d type d = M.c val get : b -> int end = struct
         | type a = Box of int type b = a = Box of int
         | type c = int type d = c let get (Box n) = n end
         bin/main.ml: let () = print_int Shop.Loops.M.(get (Box 4))",
    );
    project.adopt(&["lib"]);
    project.prints(&[], "4");
}

#[test]
fn another_librarys_functor_cannot_be_given_its_own_constants() {
    if !has_dune_and(&[]) {
        return;
    }
    let project = Project::new(&format!(
        "below/dune: (library (name below))
         below/below.ml: {LANGUAGE}
         lib/dune: (library (name shop) (libraries below))\n{PROGRAM}
         lib/language.ml: module rec Self : Below.S = Below.Make (Self)
         bin/main.ml: let () = print_int (Shop.Language.Self.count ())"
    ));
    project.adopt(&["lib"]);
    project.fails_with("is given a constant of its own result");
}

#[test]
fn functors_with_defines_are_linked_in_another_library() {
    if !has_dune_and(&[]) {
        return;
    }
    let project = Project::new(&format!(
        "below/dune: (library (name below))
         below/halves.ml: module type S = sig
         | module A : sig type t val first : t val size : t -> int end
         | module B : sig val total : int val seed : int end end
         | module A (X : S) defines X.A = struct
         | type t = int list let first = [ X.B.seed; 2 ] let size = List.fold_left ( + ) 0 end
         | module B (X : S) defines X.B = struct
         | let total = X.A.size X.A.first let seed = int_of_string \"40\" end
         lib/dune: (library (name shop) (libraries below))\n{PROGRAM}
         lib/whole.ml: open Below
         | module Both = rec (X : Halves.S) struct module A = Halves.A (X) module B = Halves.B (X) end
         bin/main.ml: let () = print_int Shop.Whole.Both.B.total"
    ));
    project.adopt(&["lib", "below"]);
    let (is_built, said) = dune(project.0.path(), &["build"]);
    assert!(is_built, "{said}");
    assert_eq!(project.outputs(), ["42"; 2]);
}

#[test]
fn a_class_is_taken_from_the_host_of_a_cycle() {
    let Some(project) = Project::adopted(
        "lib/box.ml: class ['a] t (it : 'a) = object method it = it method label : Shelf.label option = None end
         | type size = Small
         lib/shelf.ml: type label = Label of Box.size class t = object method box : int Box.t = new Box.t 1 end
         lib/crate.ml: [@@@rondo] class t = object inherit [int] Box.t 2 end
         | let sum () = (new t)#it + (new Shelf.t)#box#it
         bin/main.ml: let () = print_int (Shop.Crate.sum ())",
    ) else {
        return;
    };
    project.prints(&[], "3");
}

#[test]
fn what_follows_a_recursive_module_may_name_it() {
    let Some(project) = Project::adopted(
        "lib/wood.ml: module rec Tree : sig val size : int end = struct let size = 2 end
         | module Alias = Tree
         | module Chain (X : sig type t end) = struct type t = End | Link of X.t end
         | module rec Whole : sig type t = Chain(Whole).t end = Whole
         | module Links = Chain (Whole)
         bin/main.ml: let () = print_int Shop.Wood.Alias.size",
    ) else {
        return;
    };
    let (is_built, said) = dune(project.0.path(), &["build"]);
    assert!(is_built, "{said}");
    assert_eq!(project.outputs(), ["2"; 2]);
}
