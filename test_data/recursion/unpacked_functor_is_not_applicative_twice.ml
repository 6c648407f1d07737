module type T = sig type t val x : t val show : t -> string end
module type F = functor (X : sig end) -> T
module Empty = struct end
let mix (module A : F) (module B : F) = let module X = A (Empty) in let module Y = B (Empty) in X.show Y.x (* error *)
module Id (G : F) = G (Empty)
module Ints (_ : sig end) = struct type t = int let x = 1 let show = string_of_int end
module Texts (_ : sig end) = struct type t = string let x = "" let show s = s end
module A = Id (Ints)
module B = Id (Texts)
let mixed = A.show B.x (* error *)
