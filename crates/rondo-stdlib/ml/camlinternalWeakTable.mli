(** The hash table behind [Weak.Make] and [Ephemeron]'s functors. An entry is an ephemeron, and is
    alive while it has all its keys. *)

type entry = Obj.Ephemeron.t
type t

val entry : Obj.t list -> entry

(** The keys of an entry that is alive. *)
val keys : entry -> Obj.t list option

val create : int -> t
val clear : t -> unit
val reset : t -> unit
val copy : t -> t
val add : t -> hash:int -> entry -> unit

(** What the function makes of the live entries with that hash and their keys, newest first. *)
val find_all : t -> hash:int -> (entry -> Obj.t list -> 'a option) -> 'a list

(** Removes the newest live entry with that hash whose keys pass the test. *)
val remove : t -> hash:int -> (Obj.t list -> bool) -> unit

val fold : (Obj.t list -> 'acc -> 'acc) -> t -> 'acc -> 'acc

(** Drops the dead entries. Until then they count. *)
val clean : t -> unit

val length : t -> int
val chain_lengths : t -> int array
