module type T = sig type t end
module Lists (X : T) = struct type t = X.t list end
module Boxes (X : T) = struct type t = Box of X.t end
module rec Fine = Boxes (Fine)
module rec Direct = Lists (Direct) (* error *)
module Knot (F : functor (X : T) -> T) = struct module rec M : sig type t = F(M).t end = F (M) end
module Tied = Knot (Boxes)
module Loose = Knot (Lists) (* error *)
