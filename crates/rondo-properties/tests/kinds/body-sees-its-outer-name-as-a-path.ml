(* The same, where the body is a path *)
module Draft = struct type t = int let zero = 0 end
module rec Cell : sig type t val zero : Cell.t end = Draft
