type t = char

external code : char -> int = "%identity"
external unsafe_chr : int -> char = "%identity"
external hash_value : int -> int -> int -> char -> int = "caml_hash"
external format_int : string -> int -> string = "caml_format_int"

let chr n = if n land -256 = 0 then unsafe_chr n else invalid_arg "Char.chr"

let to_string c =
  let open struct
    external create : int -> bytes = "caml_create_bytes"
    external set : bytes -> int -> char -> unit = "%bytes_unsafe_set"
    external freeze : bytes -> string = "%bytes_to_string"
  end in
  let text = create 1 in
  set text 0 c;
  freeze text

let escaped = function
  | '\b' -> "\\b"
  | '\t' -> "\\t"
  | '\n' -> "\\n"
  | '\r' -> "\\r"
  | '\'' -> "\\'"
  | '\\' -> "\\\\"
  | c when c >= ' ' && c <= '~' -> to_string c
  | c -> "\\" ^ format_int "%03d" (code c)

let lowercase_ascii c = if c >= 'A' && c <= 'Z' then unsafe_chr (code c lor 0x20) else c
let uppercase_ascii c = if c >= 'a' && c <= 'z' then unsafe_chr (code c lxor 0x20) else c
let compare a b = code a - code b
let equal (a : t) b = a = b
let seeded_hash seed c = hash_value 10 100 seed c
let hash c = seeded_hash 0 c
