(** The one domain that a program has. *)

type !'a t
type id = private int

(** The machine lacks this primitive, so a program that can reach it is refused before it starts. *)
external spawn : (unit -> 'a) -> 'a t = "caml_domain_spawn"

val join : 'a t -> 'a
val get_id : 'a t -> id
val self : unit -> id
val self_index : unit -> int
val is_main_domain : unit -> bool
val recommended_domain_count : unit -> int
val before_first_spawn : (unit -> unit) -> unit
val at_exit : (unit -> unit) -> unit
val cpu_relax : unit -> unit

module DLS : sig
  type 'a key

  val new_key : ?split_from_parent:('a -> 'a) -> (unit -> 'a) -> 'a key
  val get : 'a key -> 'a
  val set : 'a key -> 'a -> unit
end
