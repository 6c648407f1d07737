(** Named cells, as of some time. *)
type t

val make : time:float -> (string * Formula.t) list -> t
val time : t -> float

(** An empty cell counts as 0. *)
val value : t -> string -> int
