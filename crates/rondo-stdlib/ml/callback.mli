(** Values that the run time keeps under a name. No C code is linked that could ask for them. *)

val register : string -> 'a -> unit
val register_exception : string -> exn -> unit
