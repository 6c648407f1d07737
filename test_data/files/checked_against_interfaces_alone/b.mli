type t
val inner : t -> A.t
