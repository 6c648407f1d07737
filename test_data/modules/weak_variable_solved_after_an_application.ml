module type T = sig type t val x : t end
module F (X : T) = struct let cell = ref [] let x = X.x end
module A = F (struct type t = int let x = 1 end)
module B = F (struct type t = string let x = "" end)
let () = A.cell := [ A.x ]
let () = B.cell := [ B.x ] (* error *)
module G () = struct type t = T let cell = ref None end
module C = G ()
module Sealed : functor () -> sig type t val cell : t option ref end = G (* error *)
let () = C.cell := Some 1
