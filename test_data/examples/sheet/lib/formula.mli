(** What a cell holds. Its value may rest on other cells, so this file and [Sheet] need each other. *)
type t

(** Reads a sum, such as [A1 + 2 + year]. *)
val parse : string -> t

val value : Sheet.t -> t -> int
