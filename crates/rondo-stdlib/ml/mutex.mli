(** Locks. There is one thread, so waiting for a lock would never end, and raises [Sys_error]. *)

type t

val create : unit -> t
val lock : t -> unit
val try_lock : t -> bool
val unlock : t -> unit
val protect : t -> (unit -> 'a) -> 'a
