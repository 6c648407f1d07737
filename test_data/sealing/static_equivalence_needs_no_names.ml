(* flags: --functors static *)
module type KEY = sig type t end
module Wrap (K : KEY) : sig type t end = struct type t = K.t option end
module Lift (F : functor (K : KEY) -> KEY) : sig type t end = struct type t = F(Int).t end

module Named = Wrap (Int)
module Unnamed = Wrap (struct type t = int let extra = () end)
module Ascribed = Wrap ((Int <: KEY))
let same (it : Named.t) : Unnamed.t * Ascribed.t = (it, it)

module Left = Lift (functor (K : KEY) -> struct type t = K.t list end)
module Right = Lift (functor (L : KEY) -> struct type t = L.t list end)
let lifted (it : Left.t) : Right.t = it

module Other = Wrap (struct type t = char end)
let other (it : Other.t) : Named.t = it (* error *)

module First = Wrap (struct type t = A end)
module Second = Wrap (struct type t = A end)
let nominal (it : First.t) : Second.t = it (* error *)

module Sealed = Wrap ((Int :> KEY))
let sealed (it : Sealed.t) : Named.t = it (* error *)
