(** Condition variables. There is one thread, so nobody is ever waiting. *)

type t

val create : unit -> t

(** Raises [Sys_error], since no other thread could end the wait. *)
val wait : t -> Mutex.t -> unit

val signal : t -> unit
val broadcast : t -> unit
