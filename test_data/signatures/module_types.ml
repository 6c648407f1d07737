module type Ordered = sig type t val compare : t -> t -> int end
module type Opaque
module type Numbers = Ordered with type t = int
module type Maker = functor (X : Ordered) -> Ordered

module Sealed : Ordered = Int
module Alias = Sealed
module Library = List
module Pair (A : Ordered) (B : Ordered) = struct
  type t = A.t * B.t
  module Left = A
end
module Applied = Pair (Sealed) (Int)
module Fresh () = struct type t = Token end
module Strong (X : Ordered) :> Ordered = X
module Same (X : Opaque) = X
module Higher (F : Maker) (X : Ordered) = F (F (X))
module Link (X : sig module M : Ordered end) defines X.M = struct
  type t = int
  let compare = Int.compare
end

type key = Pair(Int)(Int).t
