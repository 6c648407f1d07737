(* A path is sealed with a signature that uses the outer name *)
module Draft = struct type t = int let zero = 0 end
module rec Cell : sig type t val zero : Cell.t end = Draft
