(** What [Printf], [Format] and [Scanf] share: parsing the text of a format, converting values,
    and gathering arguments. The checker has already matched the arguments with the format. *)

type amount = Absent | Given of int | From_argument

(** One [%] conversion. *)
type spec = {
  ignored : bool;  (** The flag [_]. *)
  left : bool;  (** The flag [-]. *)
  zeros : bool;  (** The flag [0]. *)
  sign : string;  (** The flag [+] or space, or empty. *)
  alternate : bool;  (** The flag [#]. *)
  width : amount;
  precision : amount;
  size : string;  (** [l], [n] or [L] before an integer conversion, or empty. *)
  letter : char;
  body : string;  (** What stands inside [%(...%)], [%\{...%\}] or [%\[...\]]. *)
}

(** An argument of a format, of whichever type its conversion gives it. *)
type argument

(** A piece of a parsed format. ['d] is the caller's own type of [@] directives. *)
type 'd item =
  | Text of string
  | Value of spec * (argument -> string)  (** Prints exactly one argument. *)
  | Special of spec  (** Every other conversion. *)
  | Directive of 'd

(** Reads the directive whose [@] is at the given index. It returns the items, last first, and
    the index after them. *)
type 'd directive_parser = string -> int -> 'd item list * int

(** Without a directive parser, [@] is text. Raises [Failure] on a malformed format. *)
val parse : 'd directive_parser option -> string -> 'd item list

(** A [parse] that remembers the formats it saw last. *)
val caching_parser : 'd directive_parser option -> string -> 'd item list

(** The plainest format with the same type as the given one. *)
val type_of : string -> string

(** What a format prints, last piece outermost. *)
type ('target, 'result, 'd) output =
  | Nothing
  | Print of ('target, 'result, 'd) output * string
  | Call of ('target, 'result, 'd) output * ('target -> 'result)
  | Flush of ('target, 'result, 'd) output
  | Perform of ('target, 'result, 'd) output * 'd

(** [gather parse finish format] is the function that takes the arguments of [format], and then
    calls [finish]. Its partial applications may be used any number of times. *)
val gather :
  (string -> 'd item list) ->
  (('target, 'result, 'd) output -> 'answer) ->
  ('f, 'target, 'result, 'answer) format4 ->
  'f

(** Like [gather], but converts nothing. *)
val discard : (unit -> 'answer) -> ('f, 'target, 'result, 'answer) format4 -> 'f

(** The caller answers for the type. *)
val unsafe_format : string -> ('a, 'b, 'c, 'd, 'e, 'f) format6
