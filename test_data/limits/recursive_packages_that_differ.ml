(* Assuming the comparison under way must not hide the difference beside it. *)
module rec Left : sig
  module type STREAM = sig val tail : unit -> (module Left.STREAM) val head : int end
end = Left

module rec Right : sig
  module type STREAM = sig val tail : unit -> (module Right.STREAM) val head : string end
end = Right

let convert (stream : (module Left.STREAM)) : (module Right.STREAM) = stream
