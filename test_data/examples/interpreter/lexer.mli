(** A cursor over the tokens of a program. *)

type t

val of_string : string -> t
val peek : t -> Token.t
val line : t -> int
val advance : t -> unit

(** Skips this symbol if it comes next, and says whether it did. *)
val accept : t -> string -> bool

val expect : t -> string -> unit
val name : t -> string

(** Items separated by commas, up to and including the symbol [until]. *)
val list : t -> until:string -> (t -> 'a) -> 'a list

(** Fails, saying what should have come next. *)
val expected : t -> string -> 'a
