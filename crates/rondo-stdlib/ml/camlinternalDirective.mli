(** The [@] directives of [Format]'s formats. *)

(** What the text between [<] and [>] describes. *)
type subject = Of_box | Of_tag

type t =
  | Open_box of CamlinternalLayout.box_kind * int
  | Close_box
  | Open_tag of string
  | Close_tag
  | Start_description  (** The output up to [End_description] is a description. *)
  | End_description of subject
  | Hint of { fits : string * int * string; breaks : string * int * string }
  | Force_newline
  | Flush_newline
  | Flush_device
  | Width of int  (** The width to assume for the next piece of text. *)
  | Literal of string

val parse : string -> t CamlinternalFormat.item list

(** The directive that opens what is described, given the description with its brackets. Raises
    [Failure] if that is no description of a box. *)
val opening : subject -> string -> t
