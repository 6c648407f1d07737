val y : int
val z : unit -> string
