//! What OCaml's clients see of the files that Rondo compiles.

use expect_test::expect;

use crate::Project;

#[test]
fn clients_see_what_the_interfaces_allow_and_follow_edits() {
    let Some(project) = Project::adopted(
        "lib/money.ml: type t = { cents : float; tax : float }
         lib/order.mli: type t val make : Customer.t -> t val total : t -> Money.t
         lib/order.ml: type t = Customer.t let make it = it let total it = { Money.cents = Customer.credit it; tax = 1. }
         lib/customer.ml: type t = { last : Order.t option } exception Unknown
         | let credit c = match c.last with None -> 2. | Some o -> (Order.total o).cents +. 1.
         bin/main.ml: open Shop
         | let () = print_float (Order.total (Order.make { last = Some (Order.make { last = None }) })).cents
         | let () = print_string (Printexc.to_string Customer.Unknown)",
    ) else {
        return;
    };
    project.prints(&[], "3.Shop.Customer.Unknown");
    project.write(
        "lib/money.ml: type t = { tax : float; more : unit list [@default []]; cents : float }",
    );
    project.fails_with("File \"lib/order.ml\", line 1");
    project.write("lib/money.ml: type t = { tax : float; cents : float }");
    project.prints(&[], "3.Shop.Customer.Unknown");
    project.write("bin/main.ml: let _ : Shop.Order.t = { Shop.Customer.last = None }");
    project.fails_with("File \"bin/main.ml\", line 1");
}

#[test]
fn a_cycle_states_what_ocaml_refuses_in_recursive_signatures() {
    let Some(project) = Project::adopted(
        "lib/list.ml: let mine = ()
         lib/item.ml: type t = Leaf of int | Box of Crate.t let compare = compare
         | module type SHOW = sig val show : t -> string end
         | type kind = Small | Large type event = ..
         | module Crate = Crate
         lib/crate.ml: module Items = Set.Make (Item) type t = { items : Items.t; queue : int Stdlib.List.t }
         | module Other = Item
         | module Show : Item.SHOW = struct let show _ = \"item\" end
         | type kind = Item.kind = Small | Large type Item.event += Opened
         | let size crate = Items.cardinal crate.items
         bin/main.ml: open Shop
         | let crate = Crate.{ items = Items.singleton (Other.Leaf 1); queue = [] }
         | let () = Printf.printf \"%d %s\" (Item.Crate.size crate) (Crate.Show.show (Box crate))",
    ) else {
        return;
    };
    project.prints(&["kind", "Opened"], "1 item");
}

#[test]
fn functors_and_packages_cross_with_ocamls_layouts() {
    let Some(project) = Project::adopted(
        "lib/plain.ml: module type SIZE = sig val unit : string val size : int end
         | module Parts = struct module Inner = struct let one = 1 end let two = 2 end
         | module Twice (S : SIZE) = struct include Parts let unit = S.unit let size = two * S.size end
         | module Pair (A : sig type t end) = struct type t = { a : A.t; b : A.t } let first p = p.a end
         | let show (module S : SIZE) = string_of_int S.size ^ S.unit
         lib/maker.ml: [@@@rondo] module Fresh = functor (S : Plain.SIZE) => struct let size = S.size end
         lib/user.ml: [@@@rondo] module Base = struct let size = 3 let unit = \"m\" end
         | module Six = Plain.Twice (Base) module Made = Maker.Fresh (Six)
         | module Floats = Plain.Pair (Float) let pair = Floats.{ a = 1.; b = 2. }
         | let text = Plain.show (module Six)
         | module Sum (S : Plain.SIZE) = struct let sum = S.size + Six.Inner.one + Made.size end
         | external root : (float [@unboxed]) -> (float [@unboxed]) = \"caml_sqrt_float\" \"sqrt\" [@@noalloc]
         | let three = root 9.
         bin/main.ml: open Shop
         | module Sum = User.Sum (struct let size = 10 let unit = \"\" end)
         | let () = Printf.printf \"%s %d %g %g %g\" User.text Sum.sum (User.Floats.first User.pair) User.three (User.root 4.)",
    ) else {
        return;
    };
    project.prints(&["Fresh", "t"], "6m 17 1 3 2");
}

#[test]
fn what_no_name_leads_to_still_takes_room() {
    let Some(project) = Project::adopted(
        "lib/plain.ml: module Make () = struct exception Empty let first = 1 type t = Empty
         | open struct module Hidden = struct let second = 2 end end module Shown = Hidden let third = 3 end
         lib/user.ml: [@@@rondo] exception Empty let zero = 0 type tree = Empty
         | include Plain.Make () let sum = first + Shown.second + third
         bin/main.ml: let () = Shop.User.(Printf.printf \"%d %d %d %d %d\" zero first Shown.second third sum)",
    ) else {
        return;
    };
    project.prints(&[], "0 1 2 3 6");
}

#[test]
fn files_whose_signatures_form_no_cycle_keep_their_own_types() {
    let Some(project) = Project::adopted(
        "lib/dune: (library (name shop) (modules_without_implementation kind))
         lib/kind.mli: type t = Of of Order.t
         lib/order.mli: type t = int val compare : t -> t -> int val count : unit -> int
         lib/order.ml: type t = int let compare = compare let count () = Book.size (Kind.Of 1) Book.all
         lib/book.ml: module Orders = Set.Make (Order) let all = Orders.of_list [ 1; 2 ]
         | let size (Kind.Of n) (set : Set.Make(Order).t) = n + Orders.cardinal set
         bin/main.ml: open Shop module Mine = Set.Make (Order)
         | module Same : module type of Book = Book
         | let () = Printf.printf \"%d %d\" (Order.count ()) (Book.size (Of 0) (Mine.add 3 Book.all))",
    ) else {
        return;
    };
    project.prints(&[], "3 3");
    project.accepts("check");
}

#[test]
fn check_says_what_only_the_build_would() {
    let Some(project) = Project::adopted(
        "lib/item.ml: type t = Leaf | Box of Crate.t let compare = compare type kind = Small
         lib/crate.ml: module Items = Set.Make (Item) type t = Items.t type kind = Item.kind = Small
         bin/main.ml: module Mine = Set.Make (Shop.Item) module Table = Map.Make (Shop.Item)",
    ) else {
        return;
    };
    project.expect("check", expect![[r#"
        lib/crate.ml:1:54: warning[weaker-interface]: OCaml cannot state all of `kind`, so files that it compiles see less of it
        bin/main.ml:1:15: warning[weaker-interface]: to OCaml, the types of this application differ from those of the same one in `Item`'s cycle
    "#]]);
    project.write(
        "lib/crate.ml: type t = Item.t list
         | module Weight : sig type n type t = { n : n } end = struct type n = float type t = { n : n } end",
    );
    project.expect("check lib", expect![[r#"
        lib/crate.ml:2:80: error[signature-mismatch]: the type `t` of this module does not match its signature: only one is laid out as a flat array of floats
        exit 1
    "#]]);
    project.fails_with("File \"lib/crate.ml\", line 2");
}

#[test]
fn comments_and_alerts_reach_clients() {
    let Some(project) = Project::adopted(
        "lib/till.mli: (** Takes money. *)
         |
         | type t = { cash : int (** In \"cents\" {|*)|} *); shop : Store.t [@deprecated \"no shop\"] }
         | type id [@@immediate]
         |
         | (** {1 Opening} *)
         |
         | val old : int [@@deprecated \"use fresh\"]
         | (** Long gone. *)
         lib/till.ml: type t = { cash : int; shop : Store.t } type id = int let old = 1
         lib/store.ml: type t = Open of Till.t | Shut [@alert closed \"it is shut\"] (** For the night. *)
         | type name = Name of string [@@unboxed]
         | let[@deprecated \"count yourself\"] count = 2 and other = 3
         | exception Robbed [@deprecated \"never\"]
         lib/ledger.mli: [@@@deprecated \"no ledger\"] val sum : int module rec Unused : sig end
         lib/ledger.ml: let sum = 0 module Unused = struct end
         bin/dune: (executable (name main) (modes byte exe) (libraries shop) (flags))
         bin/main.ml: open Shop type id = Till.id [@@immediate]
         | let _ = Store.(Shut, count, other, Robbed, Till.old, (fun it -> it.Till.shop), Shop__Ledger.sum)
         | let () = print_string (Obj.magic (Store.Name \"a\"))",
    ) else {
        return;
    };
    let said = project.prints(&[], "a");
    for alert in ["no shop", "use fresh", "it is shut", "count yourself", "never", "no ledger"] {
        assert!(said.contains(alert), "{alert}: {said}");
    }
    assert!(!said.contains("Store.other"), "{said}");
    let host =
        std::fs::read_to_string(project.0.path().join("_build/default/lib/store.pp.ml")).unwrap();
    let remarks = host
        .split("[@")
        .skip(1)
        .filter_map(|it| Some(it.split_once("\"]")?.0))
        .filter(|it| it.contains("ocaml.doc \" ") || it.contains("ocaml.text"));
    expect![[r#"
        ocaml.doc " For the night. "
        ocaml.doc " In \"cents\" {|*)|} "
        @@ocaml.text " {1 Opening} "
        @ocaml.doc " Long gone. "
    "#]]
    .assert_eq(&remarks.flat_map(|it| [it, "\"\n"]).collect::<String>());
}

#[test]
fn hidden_submodules_change_no_layout() {
    let Some(project) = Project::adopted(
        "lib/a.ml: let one = 1 let two () = B.one + 1
         lib/b.ml: let one = A.one
         lib/maker.ml: module Make () = struct include A let three = 3 end
         lib/copy.mli: include module type of A val four : int
         lib/copy.ml: [@@@rondo] include A module Made = Maker.Make () let four = Made.three + 1
         bin/main.ml: let () = Shop.Copy.(Printf.printf \"%d %d %d\" one (two ()) four)",
    ) else {
        return;
    };
    project.prints(&[], "1 2 4");
}

#[test]
fn the_main_module_and_a_private_one_may_be_in_a_cycle() {
    let Some(project) = Project::adopted(
        "lib/dune: (library (name shop) (private_modules count))
         lib/shop.ml: module Order = Order type rate = Rate of int let rate = Rate 2 let total = Order.total
         lib/count.ml: let twice n = match Shop.rate with Rate rate -> rate * n
         lib/order.ml: let rate () : Shop.rate = Shop.rate let total n = Count.twice n
         bin/main.ml: let () = assert (Shop.Order.rate () = Shop.rate); print_int (Shop.total 4)",
    ) else {
        return;
    };
    project.prints(&[], "8");
}

#[test]
fn a_large_cycle_of_signatures_is_divided() {
    let file = |at: usize| {
        let next = (at + 1) % 26;
        format!(
            "lib/m{at}.ml: type t = Stop | Go of M{next}.t module Next = M{next}
             | let make n = if n = 0 then Stop else Go (M{next}.make (n - 1))
             | let last = function Stop -> {at} | Go it -> M{next}.last it\n"
        )
    };
    let files: String = (0..26).map(file).collect();
    let main = "bin/main.ml: let () = print_int Shop.(M25.last (Go (M25.Next.make 50)))";
    if let Some(project) = Project::adopted(&(files + main)) {
        project.prints(&[], "24");
    }
}

#[test]
fn the_files_of_a_large_cycle_keep_their_values_out_of_the_host() {
    let file = |at: usize| {
        let next = (at + 1) % 26;
        format!(
            "lib/m{at}.ml: type t = Stop | Go of M{next}.t let first = {at} exception Lost of t
             | external same : 'a -> 'a = \"%identity\" module Part = struct let inner = first + 1 end
             | let early () = Ok 1 type result = Done class counter = object method count = first end
             | let next () = if M{next}.first = 0 then raise (Lost Stop) else M{next}.Stop\n"
        )
    };
    let others = "lib/m3.mli: type t = Stop | Go of M4.t (** The first. *) val first : int
        | exception Lost of t val next : unit -> M4.t
        lib/m5.ml: type t = Stop | Go of M6.t let first = 5 type int = Int module M0 = M7
        lib/m6.ml: type t = Stop | Go of M7.t let first = 6 module Stdlib = struct end
        bin/main.ml: open Shop
        | let () = try ignore (M25.next ()) with M25.Lost Stop -> print_string \"lost \"
        | let (_ : M3.t list) = [ Go (M3.next ()); M2.next () ] let (_ : (int, unit) result) = M1.early ()
        | let () = List.iter print_int [ M0.first; M3.first; M5.first; M5.M0.first; M8.same M8.Part.inner; (new M9.counter)#count ]";
    let Some(project) = Project::adopted(&((0..26).map(file).collect::<String>() + others)) else {
        return;
    };
    project.prints(&[], "lost 035799");
    let host = std::fs::read_to_string(project.0.path().join("_build/default/lib/m0.pp.ml"));
    // Those of the host itself, of the file that has an alias, and of the one that hides `int`.
    assert_eq!(host.unwrap().matches("val first :").count(), 3);
}

#[test]
fn a_type_is_named_although_its_library_does_not_list_its_module() {
    let Some(project) = Project::adopted(
        "util/dune: (library (name util) (modules_without_implementation kinds))
         util/kinds.mli: type t = Kind of int
         util/count.ml: type t = int ref let make () : t = ref 3
         util/util.ml: let kind = Kinds.Kind 2 let count = Count.make let sum (Kinds.Kind n) count = n + !count
         lib/dune: (library (name shop) (libraries util))
         lib/stock.ml: [@@@rondo] let kind = Util.kind let count = Util.count ()
         bin/main.ml: let () = print_int Shop.Stock.(Util.sum kind count)",
    ) else {
        return;
    };
    project.prints(&[], "5");
}
