module type KEY = sig type t val compare : t -> t -> int end

module type S0 = sig
  module K0 : KEY
  module K1 : KEY
  module K2 : KEY
  module K3 : KEY
  module K4 : KEY
  module K5 : KEY
  module K6 : KEY
  module K7 : KEY
  module K8 : KEY
  module K9 : KEY
  module K10 : KEY
  module K11 : KEY
  module K12 : KEY
  module K13 : KEY
  module Outer : sig module Key : KEY type gone end
  module Both : sig val pair : K0.t * K13.t end
  val set : Set.Make(K2).t
  val nested : Outer.Key.t * Outer.gone
end

module type S1 = S0 with module Outer.Key = Char and type Outer.gone := float
module type S2 = S1 with module K0 = Int
module type S3 = S2 with module K1 = String
module type S4 = S3 with module K2 := Int
module type S5 = S4 with module K3 = String
module type S6 = S5 with module K4 = Int
module type S7 = S6 with module K5 := String
module type S8 = S7 with module K6 = Int
module type S9 = S8 with module K7 = String
module type S10 = S9 with module K8 := Int
module type S11 = S10 with module K9 = String
module type S12 = S11 with module K10 = Int
module type S13 = S12 with module K11 := String
module type S14 = S13 with module K12 = Int
module type S15 = S14 with module K13 = String

module Use (X : S15) = struct
  module Ints = Set.Make (Int)

  let pair : int * string = X.Both.pair
  let least : int = Ints.min_elt X.set
  let nested : char * float = X.nested
  let order = X.K0.compare 1 (X.K4.abs 2) + X.K1.length "text"
end
