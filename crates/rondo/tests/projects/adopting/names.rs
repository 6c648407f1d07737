//! What printed code and signatures take from the modules around them.

use super::{PROGRAM, dune};
use crate::{Project, has_dune_and};

/// The library `Shop`, which is adopted, over the library `Below`.
fn over_a_library(tree: &str) -> Option<Project> {
    let stanzas =
        "below/dune: (library (name below))\nlib/dune: (library (name shop) (libraries below))";
    let project =
        has_dune_and(&[]).then(|| Project::new(&format!("{stanzas}\n{PROGRAM}\n{tree}")))?;
    project.adopt(&["lib"]);
    Some(project)
}

#[test]
fn a_unit_that_is_only_included_is_initialised() {
    let Some(project) = over_a_library(
        "below/plugin.ml: let () = print_string \"plugged \" let unused = ()
         lib/host.ml: [@@@rondo] include Below.Plugin let start () = ()
         lib/host.mli: val start : unit -> unit
         bin/main.ml: let () = Shop.Host.start ()",
    ) else {
        return;
    };
    project.prints(&[], "plugged ");
}

#[test]
fn a_type_is_named_that_a_librarys_main_module_leaves_out() {
    let Some(project) = over_a_library(
        "below/inner.ml: type t = { size : int } let make size = { size }
         below/below.ml: let make = Inner.make let size (it : Inner.t) = it.size
         lib/stock.ml: [@@@rondo] let first = Below.make 3
         bin/main.ml: let () = print_int (Below.size Shop.Stock.first)",
    ) else {
        return;
    };
    project.prints(&[], "3");
}

#[test]
fn a_private_module_is_not_named() {
    if !has_dune_and(&[]) {
        return;
    }
    let project = Project::new(&format!(
        "below/dune: (library (name below) (private_modules inner))
         below/inner.ml: type t = Inner type size = int let it = Inner let size : size = 3
         below/outer.ml: let it = Inner.it let size = Inner.size
         lib/dune: (library (name shop) (libraries below))\n{PROGRAM}
         lib/stock.ml: [@@@rondo] let it = Below.Outer.it let size = Below.Outer.size
         bin/main.ml: let () = print_int Shop.Stock.size"
    ));
    project.adopt(&["lib"]);
    project.prints(&["it"], "3");
}

#[test]
fn a_library_that_is_required_only_indirectly_is_not_named() {
    if !has_dune_and(&[]) {
        return;
    }
    let project = Project::new(&format!(
        "dune-project: (lang dune 2.9)
         | (implicit_transitive_deps false)
         low/dune: (library (name low))
         low/inner.ml: type t = Inner type size = int let it = Inner let size : size = 3
         low/low.ml: module Inner = Inner
         below/dune: (library (name below) (libraries low))
         below/below.ml: let it = Low.Inner.it let size = Low.Inner.size
         lib/dune: (library (name shop) (libraries below))\n{PROGRAM}
         lib/stock.ml: [@@@rondo] let it = Below.it let size = Below.size
         bin/main.ml: let () = print_int Shop.Stock.size"
    ));
    project.adopt(&["lib"]);
    project.prints(&["it"], "3");
}

#[test]
fn a_sibling_does_not_take_the_place_of_the_library_that_it_hides() {
    if !has_dune_and(&[]) {
        return;
    }
    let project = Project::new(&format!(
        "below/dune: (library (name below) (wrapped false))
         below/money.ml: type t = Cents of int
         below/price.ml: let low = Money.Cents 1
         lib/dune: (library (name shop) (libraries below))\n{PROGRAM}
         lib/money.ml: type t = int
         lib/stock.ml: [@@@rondo] let price = Price.low
         bin/main.ml: let () = print_int (Shop.Stock.price + 1)"
    ));
    project.adopt(&["lib"]);
    let (is_built, said) = dune(project.0.path(), &["build"]);
    assert!(!is_built && said.contains("[weaker-interface]"), "{said}");
}

#[test]
fn a_file_that_hides_the_standard_library_is_named() {
    let Some(project) = Project::adopted(
        "lib/stdlib.ml: let names = []
         lib/eval.ml: [@@@rondo] let run () = ()
         bin/main.ml: let () = Shop.Eval.run ()",
    ) else {
        return;
    };
    project.fails_with("another module hides `Stdlib`");
}

#[test]
fn a_constraint_takes_in_no_hidden_submodule() {
    let Some(project) = Project::adopted(
        "lib/c.ml: type t = N | C of D.t let first = \"first\" let second = \"second\"
         lib/d.ml: type t = D of C.t
         lib/maker.ml: module type S = sig module E : sig end end
         | module Make (_ : sig end) : S with module E = C = struct module E = C end
         lib/user.ml: [@@@rondo] module Made = Maker.Make (struct end) let name = Made.E.second
         bin/main.ml: let () = print_string Shop.User.name",
    ) else {
        return;
    };
    project.prints(&[], "second");
}

#[test]
fn a_library_between_adopted_ones_takes_in_no_hidden_submodule() {
    if !has_dune_and(&[]) {
        return;
    }
    let project = Project::new(&format!(
        "low/dune: (library (name low))
         low/c.ml: let first () = D.name let second = \"second\"
         low/d.ml: let name = \"d\" let last () = C.second
         middle/dune: (library (name middle) (libraries low))
         middle/whole.ml: include Low.C
         middle/maker.ml: module Make (_ : sig end) = struct include Whole let own = \"own\" end
         lib/dune: (library (name shop) (libraries middle))\n{PROGRAM}
         lib/user.ml: [@@@rondo] module Made = Middle.Maker.Make (struct end) let name = Made.own
         bin/main.ml: let () = print_string Shop.User.name"
    ));
    project.adopt(&["low", "lib"]);
    project.fails_with("cannot know its layout");
    project.adopt(&["middle", "lib"]);
    project.prints(&[], "own");
}

#[test]
fn a_functor_takes_in_no_hidden_submodule_through_a_library_between() {
    if !has_dune_and(&[]) {
        return;
    }
    let project = Project::new(&format!(
        "low/dune: (library (name low))
         low/c.ml: let first () = D.name let second = \"second\"
         low/d.ml: let name = \"d\" let last () = C.second
         middle/dune: (library (name middle) (libraries low))
         middle/whole.ml: include Low.C
         lib/dune: (library (name shop) (libraries middle))\n{PROGRAM}
         lib/maker.ml: module Make (_ : sig end) = struct include Middle.Whole let own = \"own\" end
         lib/user.ml: [@@@rondo] module Made = Maker.Make (struct end) let name = Made.own
         bin/main.ml: let () = print_string Shop.User.name"
    ));
    project.adopt(&["low", "lib"]);
    project.prints(&[], "own");
}

#[test]
fn the_copy_of_a_submodule_takes_in_no_hidden_one() {
    let Some(project) = Project::adopted(
        "lib/c.ml: let first () = D.name let second = 2
         lib/d.ml: let name = \"d\" let last () = C.second
         lib/nest.ml: module Inner = struct include C end
         lib/maker.ml: module type S = module type of Nest.Inner [@remove_aliases]
         | module Make (_ : sig end) = struct include (Nest.Inner : S) let own = \"own\" end
         lib/user.ml: [@@@rondo] module Made = Maker.Make (struct end) let name = Made.own
         bin/main.ml: let () = print_string Shop.User.name",
    ) else {
        return;
    };
    project.prints(&[], "own");
}

#[test]
fn a_module_of_an_abstract_type_is_not_packed_where_packages_are_shared() {
    let Some(project) = Project::adopted(
        "lib/box.ml: [@@@rondo] module type T = sig val n : int end
         | module Pack (X : sig module type T module M : T end) = struct let it = (module X.M : X.T) end
         | let shared = (module struct let n = 7 end : T)
         bin/main.ml: let () = let (module M) = Shop.Box.shared in print_int M.n",
    ) else {
        return;
    };
    project.fails_with("[unsupported]");
}

#[test]
fn a_record_that_is_not_flat_keeps_its_fields() {
    let Some(project) = Project::adopted(
        "lib/geo.ml: [@@@rondo] type id = Id of int [@@unboxed] type edge = { from : id }
         | type point = { x : length } and length = float
         | let edge = { from = Id 1 } let point = { x = 2. }
         bin/main.ml: let () = Shop.Geo.(let (Id n) = edge.from in print_float (float n +. point.x))",
    ) else {
        return;
    };
    project.prints(&[], "3.");
}
