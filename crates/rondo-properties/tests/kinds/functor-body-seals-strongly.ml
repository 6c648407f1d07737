(* A `->` functor that seals strongly *)
module type KEY = sig type t end
module Fresh = functor (Key : KEY) -> (Key :> KEY)
