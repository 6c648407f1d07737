(** What [Scanf] reads from, and the readers of its tokens. *)

exception Scan_failure of string

(** A source of characters, with one character of lookahead. *)
type t

(** The function raises [End_of_file] at the end of the input. *)
val create : name:string -> close:(unit -> unit) -> (unit -> char) -> t

val name : t -> string
val close : t -> unit
val at_start : t -> bool
val at_end : t -> bool
val characters_read : t -> int
val lines_read : t -> int
val tokens_read : t -> int

(** The next character, which stays unread. Raises [End_of_file] if there is none. *)
val peek : t -> char

(** Matches one character of a format: a space matches any white space, and a line feed may
    follow a carriage return. *)
val expect : t -> char -> unit

(** Each reader below takes at most [width] characters. *)

(** Reads for the conversion with the given letter, and returns text for [int_of_string]. *)
val integer : t -> char -> width:int -> string

(** Reads for the conversion with the given letter, with at most [precision] fractional digits. *)
val float : t -> char -> width:int -> precision:int -> float

(** Reads up to [stop], which is consumed, or else up to white space. *)
val word : t -> stop:char option -> width:int -> string

(** Reads the characters that pass the test, and then [stop] unless the input has ended. *)
val run : t -> (char -> bool) -> stop:char option -> width:int -> string

val char : t -> char
val bool : t -> bool
val char_literal : t -> char
val string_literal : t -> width:int -> string
