module type T = sig type t end
module type ORDERED = sig type t val compare : t -> t -> int end
module Apply (F : functor (X : ORDERED) -> T) (X : ORDERED) = F (X)
module Lists (X : T) = struct type t = X.t list end
module Demanding (X : sig type t val zero : t end) = X
module Unit () = struct type t = int end
module Applied = Apply (Lists) (Int)
let transparent (x : Applied.t) : int list = x
module Too_demanding = Apply (Demanding) (Int) (* error *)
module Generative = Apply (Unit) (Int) (* error *)
module Structure = Apply (Int) (Int) (* error *)
module Result : functor (X : T) -> sig type t = X.t end = Lists (* error *)
