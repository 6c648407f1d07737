//! What a compiled component allows, and what it must still refuse.

use crate::support::Package;

fn judge(interface: &str, main: &str) {
    if let Some(package) = Package::new(&[("lib.mli", interface)]) {
        package.judge(main);
    }
}

#[test]
fn values_keep_their_labels_and_polymorphism() {
    judge(
        r#"val pair : ?sep:string -> left:'a -> 'b -> 'a * 'b
        val print : ('a, unit, string) format -> 'a
        external same : 'a -> 'a = "%identity""#,
        r#"let a : int * bool = Lib.pair true ~left:1
        let b : string = Lib.print "%d%s" 1 "a"
        let c = Lib.print "%d" "a" (* error *)
        let d = Lib.pair ~sep:1 (* error *)
        module E : sig external same : 'a -> 'a = "%identity" end = Lib
        module F : sig external same : 'a -> 'a = "%opaque" end = Lib (* error *)"#,
    );
}

#[test]
fn variances_are_those_that_the_interface_claims() {
    judge(
        "type +'a co  type -'a contra  type 'a plain  type !'a injective
        type +'a open_up = private 'a list  type 'a shut = private 'a list",
        "let co (x : [`A] Lib.co) = (x :> [`A | `B] Lib.co)
        let contra (x : [`A | `B] Lib.contra) = (x :> [`A] Lib.contra)
        let wrong (x : [`A] Lib.contra) = (x :> [`A | `B] Lib.contra) (* error *)
        let plain (x : [`A] Lib.plain) = (x :> [`A | `B] Lib.plain) (* error *)
        let open_up (x : [`A] Lib.open_up) = (x :> [`A | `B] Lib.open_up)
        let shut (x : [`A] Lib.shut) = (x :> [`A | `B] Lib.shut) (* error *)
        type _ known = Known : 'a -> 'a Lib.injective known
        type _ lost = Lost : 'a -> 'a Lib.plain lost (* error *)",
    );
}

#[test]
fn privacy_and_representation_are_kept() {
    judge(
        "type id = private int  type sum = private A | B  type cell = private { mutable x : int }
        type boxed = Boxed of int  type flat = Flat of int [@@unboxed]
        type small [@@immediate]  type large",
        "let id (x : Lib.id) = (x :> int)
        let forged (x : int) = (x :> Lib.id) (* error *)
        let read = function Lib.A -> 0 | Lib.B -> 1
        let made = Lib.A (* error *)
        let write (c : Lib.cell) = c.x <- 1 (* error *)
        type flat = Lib.flat = Flat of int [@@unboxed]
        type boxed = Lib.boxed = Boxed of int [@@unboxed] (* error *)
        type small = Lib.small [@@immediate]
        type large = Lib.large [@@immediate] (* error *)",
    );
}

#[test]
fn rows_keep_their_bounds_and_their_sharing() {
    judge(
        "type t = private [> `A ]  val t : t
        val same : ([< `A | `B of int ] as 'a) -> 'a
        val tree : [ `Leaf | `Node of 'a * 'a ] as 'a
        type any = { f : 'a. ([> `A ] as 'a) -> 'a }",
        "let a = match Lib.t with `A -> 0 | _ -> 1
        let b : [ `A ] = Lib.t (* error *)
        let c : [ `A ] = Lib.same `A
        let d = Lib.same `C (* error *)
        let e : [ `B of int ] = Lib.same `A (* error *)
        let rec size = function `Leaf -> 1 | `Node (l, r) -> size l + size r
        let f = size Lib.tree
        let g = { Lib.f = fun x -> x }
        let h = { Lib.f = fun (x : [ `A ]) -> x } (* error *)
        module M : sig type t = private [> `A ] end = Lib
        module N : sig type t = private [> `A | `B ] end = Lib (* error *)",
    );
}

#[test]
fn an_inferred_private_row_is_its_own_type() {
    let inferred = "module M : sig type t = private [> `A ] val t : t end =
        struct type t = [ `A | `B ] let t = `B end
        let pass x = (match x with `A -> () | _ -> ()); ignore [x; M.t]; x";
    if let Some(package) = Package::new(&[("lib.ml", inferred)]) {
        package.judge("let a : Lib.M.t = Lib.pass Lib.M.t\nlet b = Lib.pass `C (* error *)");
    }
}

#[test]
fn constructors_bring_equations_and_existentials() {
    judge(
        "type _ ty = Int : int ty | Pair : 'a ty * 'b ty -> ('a * 'b) ty
        type any = Any : { ty : 'a ty; value : 'a } -> any
        type 'a event = ..  type 'a event += Got of 'a  exception Failed of string",
        "let zero : type a. a Lib.ty -> a option = function Int -> Some 0 | Pair _ -> None
        let int (Lib.Any { ty; value }) : int = match ty with Int -> value | _ -> 0
        let leak (Lib.Any { value; _ }) = value (* error *)
        let got : int Lib.event = Lib.Got 1
        let bad : int Lib.event = Lib.Got true (* error *)
        let raised () = raise (Lib.Failed 1) (* error *)",
    );
}

#[test]
fn objects_keep_their_rows_and_their_universal_methods() {
    judge(
        "val closed : < x : int >  val get : < x : 'a; .. > -> 'a  val same : (< x : int; .. > as 'o) -> 'o
        type mapper = < map : 'a 'b. ('a -> 'b) -> 'a -> 'b; keep : 'r. (< .. > as 'r) -> 'r >
        type some = private < x : int; .. >  val some : some",
        "let a : int = Lib.get Lib.closed + Lib.some#x
        let b = Lib.closed#y (* error *)
        let c : bool = (Lib.same (object method x = 1 method y = true end))#y
        let d (m : Lib.mapper) = (m#map succ 1, m#map not true, (m#keep Lib.closed)#x)
        let e (m : Lib.mapper) = m#keep 1 (* error *)
        let f (o : < map : (int -> int) -> int -> int; .. >) : Lib.mapper = o (* error *)
        let g : < x : int > = Lib.some (* error *)",
    );
}

#[test]
fn classes_can_be_made_and_inherited() {
    judge(
        "class type ['a] source = object method next : 'a end
        class virtual ['a] base : start:'a -> object ('self)
          val mutable state : 'a  val fixed : int
          method copy : 'self  method private step : unit  method virtual next : 'a
        end
        class ones : [int] source",
        "class heir = object (self) inherit [int] Lib.base ~start:0
          method next = self#step; state <- state + fixed; state method more = () end
        let a = (new heir)#copy#more
        let b : int Lib.source list = [new Lib.ones; (new heir :> int Lib.source)]
        let c (s : 'a #Lib.source) : 'a = s#next
        let d = new Lib.base (* error *)
        let e = (new heir)#step (* error *)
        class unfinished = object inherit [int] Lib.base ~start:0 end (* error *)
        class writer = object inherit [int] Lib.base ~start:0 method next = fixed <- 1; 0 end (* error *)",
    );
}

#[test]
fn functors_are_applicative_unless_they_take_nothing() {
    judge(
        "module type S = sig type t val zero : t end
        module F (X : S) : sig type t val wrap : X.t -> t module In : S with type t = t end
        module G () : S
        val pack : 'a -> (module S with type t = 'a)
        module rec Even : sig type t = Z | S of Odd.t end and Odd : sig type t = S of Even.t end",
        "module A = Lib.F (Int) module B = Lib.F (Int) module C = Lib.F (Float)
        let same : B.t list = [A.wrap 1; A.In.zero]
        let other : C.t = A.wrap 1 (* error *)
        module D = Lib.F (String) (* error *)
        module G1 = Lib.G () module G2 = Lib.G ()
        let fresh : G1.t = G2.zero (* error *)
        let unpacked = let (module P) = Lib.pack 1 in P.zero + 1
        let two : Lib.Even.t = S (S Z)",
    );
}

#[test]
fn a_component_is_the_same_through_any_file() {
    let interface =
        "module F (X : sig end) : sig type t val x : t end  module type S = sig type t end";
    let Some(package) = Package::new(&[("lib.mli", interface)]) else { return };
    let mut session = package.session(
        "let same = [One.M.x; Two.M.x]
        let packages : (module One.S) list = [(module Int : Two.S); (module Int : Lib.S)]",
    );
    for file in ["one.ml", "two.ml"] {
        session.set_file(file, "include Lib module M = Lib.F (Int)");
    }
    assert_eq!(package.problems(&mut session), "");
}
