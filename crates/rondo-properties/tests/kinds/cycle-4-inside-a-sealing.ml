(* A cycle that shows only inside its own sealing *)
module rec Source : sig type t end = struct type t = int -> Source.t end
