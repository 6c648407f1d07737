type t = nativeint

external neg : nativeint -> nativeint = "%nativeint_neg"
external add : nativeint -> nativeint -> nativeint = "%nativeint_add"
external sub : nativeint -> nativeint -> nativeint = "%nativeint_sub"
external mul : nativeint -> nativeint -> nativeint = "%nativeint_mul"
external div : nativeint -> nativeint -> nativeint = "%nativeint_div"
external rem : nativeint -> nativeint -> nativeint = "%nativeint_mod"
external logand : nativeint -> nativeint -> nativeint = "%nativeint_and"
external logor : nativeint -> nativeint -> nativeint = "%nativeint_or"
external logxor : nativeint -> nativeint -> nativeint = "%nativeint_xor"
external shift_left : nativeint -> int -> nativeint = "%nativeint_lsl"
external shift_right : nativeint -> int -> nativeint = "%nativeint_asr"
external shift_right_logical : nativeint -> int -> nativeint = "%nativeint_lsr"
external of_int : int -> nativeint = "%nativeint_of_int"
external to_int : nativeint -> int = "%nativeint_to_int"
external of_float : float -> nativeint = "caml_nativeint_of_float"
external to_float : nativeint -> float = "caml_nativeint_to_float"
external of_int32 : int32 -> nativeint = "%nativeint_of_int32"
external to_int32 : nativeint -> int32 = "%nativeint_to_int32"
external of_string : string -> nativeint = "caml_nativeint_of_string"
external format : string -> t -> string = "caml_nativeint_format"
external hash_value : int -> int -> int -> t -> int = "caml_hash"

let size = 64
let zero = 0n
let one = 1n
let minus_one = -1n
let max_int = 0x7FFF_FFFF_FFFF_FFFFn
let min_int = -0x8000_0000_0000_0000n
let succ n = add n 1n
let pred n = sub n 1n
let abs n = if n < 0n then neg n else n
let lognot n = logxor n (-1n)
let of_string_opt text = try Some (of_string text) with Failure _ -> None
let to_string n = format "%d" n
let compare (a : t) b = compare a b
let equal (a : t) b = a = b
let min (a : t) b = if a <= b then a else b
let max (a : t) b = if a >= b then a else b
let seeded_hash seed n = hash_value 10 100 seed n
let hash n = hash_value 10 100 0 n
let as_int64 operation a b = operation (Int64.of_nativeint a) (Int64.of_nativeint b)
let unsigned_to_int n = Int64.unsigned_to_int (Int64.of_nativeint n)
let unsigned_compare a b = as_int64 Int64.unsigned_compare a b
let unsigned_div a b = Int64.to_nativeint (as_int64 Int64.unsigned_div a b)
let unsigned_rem a b = Int64.to_nativeint (as_int64 Int64.unsigned_rem a b)
