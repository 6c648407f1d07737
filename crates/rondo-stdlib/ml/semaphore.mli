(** Semaphores. There is one thread, so an [acquire] that would wait raises [Sys_error]. *)

module Counting : sig
  type t

  val make : int -> t
  val release : t -> unit
  val acquire : t -> unit
  val try_acquire : t -> bool
  val get_value : t -> int
end

module Binary : sig
  type t

  val make : bool -> t
  val release : t -> unit
  val acquire : t -> unit
  val try_acquire : t -> bool
end
