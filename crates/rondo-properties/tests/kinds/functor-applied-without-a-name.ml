(* An argument that is sealed, and has no name *)
module type KEY = sig type t end
module Ends (Key : KEY) = struct type low = Key.t type high = Key.t end
module Range = Ends ((struct type t = int end : KEY))
let same (low : Range.low) : Range.high = low
