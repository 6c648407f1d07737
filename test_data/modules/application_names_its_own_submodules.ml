module type TABLES = sig
  module Key : Set.OrderedType
  type keys = Set.Make(Key).t
end

module Tables (K : Set.OrderedType) = struct
  module Key = struct type t = K.t list let compare = List.compare K.compare end
  type keys = Set.Make(Key).t
end

module First = Tables (Int)
module Second = Tables (Int)
module Sealed : TABLES = First

let own (keys : First.keys) : Set.Make(First.Key).t = keys
let other (keys : First.keys) : Set.Make(Second.Key).t = keys (* error *)
