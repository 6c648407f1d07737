(** The type of format literals. At run time a format is its own text. *)

type ('a, 'b, 'c, 'd, 'e, 'f) format6 = private Format_text of string [@@unboxed]
