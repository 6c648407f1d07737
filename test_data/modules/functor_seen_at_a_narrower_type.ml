module type T = sig type t end
module Wide (X : T) = struct type t = X.t let x = 1 end
module Apply (F : functor (X : T) -> T) = struct let x = "own" include F (Int) end
module A = Apply (Wide)
module Narrow : functor (X : T) -> T = Wide
module B = struct let x = "own" include Narrow (Int) end
module C = struct let x = "own" open Narrow (Int) let y = x let _ : t list = [] end

let () = print_endline (A.x ^ B.x ^ C.y)
