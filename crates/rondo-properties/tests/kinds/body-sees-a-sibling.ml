(* A body uses what a sibling hides *)
module rec Cell : sig type t end = struct type t = int end
and Spy : sig end = struct let look (n : Cell.t) = n + 1 end
