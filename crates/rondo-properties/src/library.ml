type 'a ref = { mutable contents : 'a }
type channel

external ref : 'a -> 'a ref = "%makemutable"
external ( ! ) : 'a ref -> 'a = "%field0"
external ( := ) : 'a ref -> 'a -> unit = "%setfield0"
external ( + ) : int -> int -> int = "%addint"
external ( - ) : int -> int -> int = "%subint"
external ( = ) : 'a -> 'a -> bool = "%equal"
external ( > ) : 'a -> 'a -> bool = "%greaterthan"
external raise : exn -> 'a = "%raise"
external float_of_int : int -> float = "%floatofint"
external int_of_float : float -> int = "%intoffloat"
external length : string -> int = "%string_length"
external format_int : string -> int -> string = "caml_format_int"
external channel : int -> channel = "caml_ml_open_descriptor_out"
external write : channel -> string -> int -> int -> unit = "caml_ml_output"
external flush : channel -> unit = "caml_ml_flush"

let print_int n =
  let output = channel 1 and text = format_int "%d" n in
  write output text 0 (length text);
  flush output
