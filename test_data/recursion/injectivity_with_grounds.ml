module rec Outer : sig type !'a t end = struct type 'a t = 'a Inner.t end
and Inner : sig type !'a t end = struct type 'a t = 'a * 'a Outer.t option end

module rec Key : sig type t = Leaf | Node of int Table.t val compare : t -> t -> int end = struct
  type t = Leaf | Node of int Table.t
  let compare = compare
end

and Table : (Map.S with type key = Key.t) = Map.Make (Key)
and Names : Map.S = Map.Make (struct type t = string let compare = compare end)

module Wrap (X : sig type !'a t end) : sig type !'a t end = struct type 'a t = 'a X.t end
module rec Wrapped : sig type !'a t end = Wrap (Plain)
and Plain : sig type !'a t end = struct type 'a t = 'a list end
