module type T = sig type t val x : t end
module type S = sig module A : T module B : T end
module Make (X : S) defines X.A = struct type t = int let x = 1 end
module Kept : functor (X : S) defines X.A = Make
module Generative : functor (X : S) => T = Make (* error *)
module Applicative : functor (X : S) -> T = Make (* error *)
module Moved : functor (X : S) defines X.B = Make (* error *)
module Wrapped (X : S) = Make (X) (* error *)
module type MAKE = functor (X : S) => T
let packed = (module Make : MAKE) (* error *)
