type t
val use : unit -> t
