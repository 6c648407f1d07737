(** Nested scopes. The type is abstract, even to [Value], which it contains and is contained in. *)

type t

val of_list : (string * Value.t) list -> t

(** A new, empty scope inside this one. *)
val child : t -> t

val define : t -> string -> Value.t -> unit

(** The nearest variable of this name. *)
val find : t -> line:int -> string -> Value.t ref
