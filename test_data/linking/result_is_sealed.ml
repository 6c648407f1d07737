module type T = sig type t val x : t end
module Ints (X : T) defines X = struct type t = int let x = 1 let extra = 2 end
module M = rec (X : T) Ints (X)
let peek = M.x + 1 (* error *)
let extra = M.extra (* error *)
