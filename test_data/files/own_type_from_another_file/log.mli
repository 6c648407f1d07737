type t
val start : t
val latest : t -> Id.t
