module type T = sig type t val x : t end
module Ints = struct type t = int let x = 1 end
module Weak (_ : T) : T = Ints
module Strong (_ : T) :> T = Ints
module W1 = Weak (Ints)
module W2 = Weak (Ints)
module S1 = Strong (Ints)
module S2 = Strong (Ints)
module Sealed = (Ints :> T)
let weak = [ W1.x; W2.x ]
let strong = [ S1.x; S2.x ] (* error *)
let opaque = Sealed.x + 1 (* error *)
type path = Strong(Ints).t (* error *)
module Unfit :> T = struct type t = int end (* error *)
