type t = int

external format_int : string -> int -> string = "caml_format_int"
external hash_value : int -> int -> int -> int -> int = "caml_hash"
external unsafe_to_char : t -> char = "%identity"

let min = 0
let max = 0x10FFFF
let bom = 0xFEFF
let rep = 0xFFFD
let before_surrogates = 0xD7FF
let after_surrogates = 0xE000

let succ u =
  if u = max then invalid_arg "U+10FFFF has no successor"
  else if u = before_surrogates then after_surrogates
  else u + 1

let pred u =
  if u = min then invalid_arg "U+0000 has no predecessor"
  else if u = after_surrogates then before_surrogates
  else u - 1

let is_valid n = n >= min && n <= max && (n <= before_surrogates || n >= after_surrogates)

let of_int n =
  if is_valid n then n else invalid_arg (format_int "%X" n ^ " is not a Unicode scalar value")

let unsafe_of_int n = n
let to_int u = u
let is_char u = u <= 0xFF
let of_char c = int_of_char c

let to_char u =
  if is_char u then unsafe_to_char u
  else invalid_arg ("U+" ^ format_int "%04X" u ^ " is not a latin1 character")

let equal (a : t) b = a = b
let compare (a : t) b = compare a b
let seeded_hash seed u = hash_value 10 100 seed u
let hash u = seeded_hash 0 u

(* From the lowest bit: validity, three bits of length, then the character. *)
type utf_decode = int

let utf_decode len u = (u lsl 4) lor (len lsl 1) lor 1
let utf_decode_invalid len = (rep lsl 4) lor (len lsl 1)
let utf_decode_is_valid decoded = decoded land 1 = 1
let utf_decode_length decoded = (decoded lsr 1) land 7
let utf_decode_uchar decoded = decoded lsr 4

let utf_8_byte_length u =
  if u < 0x80 then 1 else if u < 0x800 then 2 else if u < 0x10000 then 3 else 4

let utf_16_byte_length u = if u < 0x10000 then 2 else 4
