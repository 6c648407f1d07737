external length : string -> int = "%string_length"
external elsewhere : int -> int = "defined_in_c"
let misused = length 1 (* error *)
external constant : int = "constant" (* error *)
module Promised : sig external f : int -> int = "%identity" end = struct let f x = x end (* error *)
module Another : sig external f : int -> int = "%succint" end = struct external f : int -> int = "%predint" end (* error *)
