type t
val first : t
val next : Log.t -> int
