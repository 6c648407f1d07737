module type T = sig type t end
module Lists (X : T) = struct type t = X.t list end
module rec Deep = functor (X : T) -> Deep (Lists (X)) (* error *)
