(** The engine behind [Format]: Oppen's "Prettyprinting", with several kinds of box, tabulation
    and tags. *)

type stag = ..

type box_kind =
  | Horizontal  (** No hint breaks the line. *)
  | Vertical  (** Every hint does. *)
  | All_or_none  (** Every hint does, unless the whole box fits. *)
  | Packing  (** A hint does when the next piece does not fit. *)
  | Structural  (** As [Packing], and also when breaking reduces the indentation. *)

(** What a user may change at any time. *)
type settings = {
  mutable write : string -> int -> int -> unit;
  mutable flush : unit -> unit;
  mutable newline : unit -> unit;
  mutable spaces : int -> unit;
  mutable indent : int -> unit;
  mutable max_boxes : int;
  mutable ellipsis : string;
  mutable marks_tags : bool;
  mutable opening_mark : stag -> string;
  mutable closing_mark : stag -> string;
  mutable prints_tags : bool;
  mutable print_opening : stag -> unit;
  mutable print_closing : stag -> unit;
}

type t

(** Greater than any margin. *)
val infinite : int

val create : settings -> t
val settings : t -> settings
val margin : t -> int
val max_indent : t -> int

(** These two drop whatever is pending, and ignore a value that is out of range. *)

val set_margin : t -> int -> unit
val set_max_indent : t -> int -> unit

(** Whether the boxes now open are exactly as many as [max_boxes] allows. *)
val at_max_boxes : t -> bool

(** [text printer width s] prints [s] as if it were [width] columns wide. *)
val text : t -> int -> string -> unit

val substring : t -> int -> string -> pos:int -> len:int -> unit
val open_box : t -> box_kind -> int -> unit
val close_box : t -> unit

(** A hint prints [fits] or [breaks]: some text, spaces or a new line at an offset, more text. *)
val hint : t -> fits:string * int * string -> breaks:string * int * string -> unit

val force_newline : t -> unit
val if_newline : t -> unit
val open_table : t -> unit
val close_table : t -> unit
val set_tab : t -> unit
val tab : t -> width:int -> offset:int -> unit
val open_tag : t -> stag -> unit
val close_tag : t -> unit

(** Closes all tags and boxes and writes out what is pending, but does not flush the device. *)
val finish : t -> newline:bool -> unit
