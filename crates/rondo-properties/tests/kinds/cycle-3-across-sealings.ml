(* A cycle of abbreviations across two sealings *)
module rec Even : sig type t end = struct type t = unit -> Odd.t end
and Odd : sig type t end = struct type t = int -> Even.t end
