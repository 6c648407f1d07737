[@@@warning "-a"]

module type Injective = sig type !'a t end

(* Each `t` would be injective because it is a list of itself. *)
module rec Packed : sig type 'a t end = struct
  let package = (module struct type 'a t = 'a list Packed.t end : Injective) (* error *)
  module Opened = (val package) (* error *)
  type 'a t = 'a Opened.t
end

module rec Sealed : sig type 'a t end = struct
  let package =
    let module Local : Injective = struct type 'a t = 'a list Sealed.t end in (* error *)
    (module Local : Injective)
  module Opened = (val package) (* error *)
  type 'a t = 'a Opened.t
end

module rec Make : functor () -> Injective = functor () -> struct type 'a t = 'a list Made.t end (* error *)
and Made = Make ()

module rec Honest : sig val all : (module Injective) -> (module Injective) list end = struct
  let all (module Given : Injective) =
    let module Table = Hashtbl.Make (struct type t = int let equal = ( = ) let hash = Fun.id end) in
    let module Names = Map.Make (String) in
    [ (module Given : Injective); (module Table); (module Names); (module struct type 'a t = 'a list end) ]
end
