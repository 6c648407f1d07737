type t
val size : t -> int
