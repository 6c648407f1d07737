module Wide = struct type t = A type u = private int let x = 1 let id x = x module S = struct let y = 2 end exception E end
module Shadow (X : sig end) = struct let x = "own" include X end
module Same (X : sig type t type u val id : int -> int end) = X
module Inner (X : sig module S : sig end end) = struct module M = X.S end
module A = Shadow (Wide)
module B = Same (Wide)
module C = Inner (Wide)
let own : string = A.x
let shadowed : int = A.x (* error *)
let value = B.x (* error *)
let constructor = B.A (* error *)
let exception_ = B.E (* error *)
let general = B.id "text" (* error *)
let nested = C.M.y (* error *)
