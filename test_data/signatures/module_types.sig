module type Ordered = sig type t val compare : t -> t -> int end
module type Opaque
module type Numbers = sig type t = int val compare : t -> t -> int end
module type Maker = functor (X : Ordered) -> Ordered
module Sealed : Ordered
module Alias = Sealed
module Library = List
module Pair : functor (A : Ordered) -> functor (B : Ordered) -> sig
  type t = A.t * B.t
  module Left : sig type t = A.t val compare : t -> t -> int end
end
module Applied : sig
  type t = Sealed.t * Int.t
  module Left : sig type t = Sealed.t val compare : t -> t -> int end
end
module Fresh : functor () -> sig type t = Token end
module Strong : functor (X : Ordered) => Ordered
module Same : functor (X : Opaque) -> Opaque
module Higher : functor (F : Maker) -> functor (X : Ordered) -> sig type t = F(F(X)).t val compare : t -> t -> int end
module Link : functor (X : sig module M : Ordered end) defines X.M
type key = Pair(Int)(Int).t
