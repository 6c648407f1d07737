module Up = Set.Make ((Int : Set.OrderedType))

let numbers : Set.Make(Int).t = Up.singleton 1

module Blind = Set.Make ((Int : sig type t end)) (* error *)
module Sealed = Set.Make ((struct include Int end : Set.OrderedType))

let hidden = Sealed.singleton 1 (* error *)
