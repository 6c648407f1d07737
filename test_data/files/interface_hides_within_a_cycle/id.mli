type t
val first : t
val show : unit -> string
