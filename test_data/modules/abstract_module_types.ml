module type HOLDER = sig module type S module M : S end
module Get (H : HOLDER) = H.M
module Ints = struct module type S = sig val x : int end module M = struct let x = 1 end end
module Got = Get (Ints)
module Sealed : HOLDER = Ints
let known = Got.x + 1
let unknown = Sealed.M.x (* error *)
module Made : Sealed.S = struct let x = 1 end (* error *)
module Included = struct include Sealed.M end (* error *)
module Wider : sig module type S = sig end end = Ints (* error *)
module Narrower : sig module type S = sig val x : int val y : int end end = Ints (* error *)
