(* A sealed body uses its own outer name *)
module rec Cell : sig type t val next : Cell.t -> Cell.t end = struct
  type t = int
  let next (n : Cell.t) : Cell.t = n + 1
end
