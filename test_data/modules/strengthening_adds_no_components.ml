module Wide = struct type t = A let x = 1 module S = struct let y = 2 end end
module type NARROW = sig type t module S : sig end end
module View = (Wide <: NARROW)
module Included = struct let x = "own" include View end
module Constrained : (sig module M : NARROW end with module M = View) = struct module M = View end
module Substituted (X : NARROW) = struct module type S = sig module M : NARROW end with module M = X end
module type S = Substituted(Wide).S
module Fits : S = struct module M = View end
let own : string = Included.x
let nested = View.S.y (* error *)
let constrained = Constrained.M.x (* error *)
let substituted = Fits.M.x (* error *)
