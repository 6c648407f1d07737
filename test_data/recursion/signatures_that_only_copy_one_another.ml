(* Each has the type of the next, so none has any. That is a cycle, and no limit is needed to see it. *)
module rec Left : module type of Right = struct end (* error *)
and Right : module type of Left = struct end

module rec First : sig val first : int include module type of Second end = struct include Second let first = 1 end
and Second : module type of Third = struct include Third end
and Third : sig include sig val third : int include module type of First end end = struct include First let third = 3 end (* error *)

module rec Copy : module type of Original = struct let item = 2 end
and Original : sig val item : int end = struct let item = 1 end

module rec Outer : sig include sig include module type of Inner end end = struct include Inner end (* error *)
and Inner = struct include Inner end (* error *)
