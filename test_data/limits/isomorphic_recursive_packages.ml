(* Comparing the two package types asks for the same comparison again. *)
module rec Left : sig
  module type STREAM = sig val head : int val tail : unit -> (module Left.STREAM) end
end = Left

module rec Right : sig
  module type STREAM = sig val head : int val tail : unit -> (module Right.STREAM) end
end = Right

let convert (stream : (module Left.STREAM)) : (module Right.STREAM) = stream
