type t = {
  mutable store : bytes;
  mutable capacity : int;  (* The length of [store], which is slower to read. *)
  mutable used : int;
  first_store : bytes;
}

external string_length : string -> int = "%string_length"
external string_get : string -> int -> char = "%string_safe_get"

let create size =
  let capacity = if size < 1 then 1 else size in
  let store = Bytes.create capacity in
  { store; capacity; used = 0; first_store = store }

let length b = b.used
let to_bytes b = Bytes.sub b.store 0 b.used
let contents b = Bytes.sub_string b.store 0 b.used

let check_range caller size pos len =
  if pos < 0 || len < 0 || len > size - pos then invalid_arg caller

let sub b pos len = check_range "Buffer.sub" b.used pos len; Bytes.sub_string b.store pos len

let blit b pos dst dst_pos len =
  check_range "Buffer.blit" b.used pos len;
  check_range "Buffer.blit" (Bytes.length dst) dst_pos len;
  Bytes.unsafe_blit b.store pos dst dst_pos len

let nth b i = if i < 0 || i >= b.used then invalid_arg "Buffer.nth" else Bytes.unsafe_get b.store i
let clear b = b.used <- 0

let reset b =
  b.store <- b.first_store;
  b.capacity <- Bytes.length b.store;
  b.used <- 0

let output_buffer channel b = output channel b.store 0 b.used
let truncate b len = check_range "Buffer.truncate" b.used 0 len; b.used <- len

let grow b extra =
  let capacity = max (2 * b.capacity) (b.used + extra) in
  let store = Bytes.create capacity in
  Bytes.unsafe_blit b.store 0 store 0 b.used;
  b.store <- store;
  b.capacity <- capacity

(* Extends the contents by [len] bytes, and returns where they start. *)
let claim b len =
  let start = b.used in
  if len > b.capacity - start then grow b len;
  b.used <- start + len;
  start

let add_char b c =
  let pos = b.used in
  if pos = b.capacity then grow b 1;
  Bytes.unsafe_set b.store pos c;
  b.used <- pos + 1

let add_string b text =
  let pos = b.used and len = string_length text in
  if len > b.capacity - pos then grow b len;
  Bytes.unsafe_blit_string text 0 b.store pos len;
  b.used <- pos + len

let add_range caller b data pos len =
  check_range caller (Bytes.length data) pos len;
  let start = claim b len in
  Bytes.unsafe_blit data pos b.store start len

let add_bytes b data = add_string b (Bytes.unsafe_to_string data)
let add_subbytes b data pos len = add_range "Buffer.add_subbytes" b data pos len

let add_substring b text pos len =
  add_range "Buffer.add_substring" b (Bytes.unsafe_of_string text) pos len

let add_buffer b other = add_subbytes b other.store 0 other.used

let rec add_channel b channel len =
  if len < 0 then invalid_arg "Buffer.add_channel";
  if len > 0 then begin
    if b.used = b.capacity then grow b 1;
    let count = input channel b.store b.used (min len (b.capacity - b.used)) in
    if count = 0 then raise End_of_file;
    b.used <- b.used + count;
    add_channel b channel (len - count)
  end

(* Substitution of $name, $(name) and ${name} *)

let rec end_of_name text i =
  match if i < string_length text then string_get text i else ' ' with
  | 'a' .. 'z' | 'A' .. 'Z' | '0' .. '9' | '_' -> end_of_name text (i + 1)
  | _ -> i

let rec closing_bracket text opening closing depth i =
  if i = string_length text then None
  else
    let c = string_get text i in
    if c = closing && depth = 0 then Some i
    else
      let change = if c = opening then 1 else if c = closing then -1 else 0 in
      closing_bracket text opening closing (depth + change) (i + 1)

(* The name of the variable that starts at [i], and the position after it. *)
let variable_at text i =
  let between start stop = Bytes.sub_string (Bytes.unsafe_of_string text) start (stop - start) in
  let bracketed opening closing =
    match closing_bracket text opening closing 0 (i + 1) with
    | Some stop -> Some (between (i + 1) stop, stop + 1)
    | None -> None
  in
  match if i < string_length text then string_get text i else ' ' with
  | '(' -> bracketed '(' ')'
  | '{' -> bracketed '{' '}'
  | _ ->
    let stop = end_of_name text i in
    if stop = i then None else Some (between i stop, stop)

let add_substitute b value_of text =
  let len = string_length text in
  let rec from i =
    if i < len then
      match string_get text i with
      | '\\' when i + 1 < len && string_get text (i + 1) = '$' -> add_char b '$'; from (i + 2)
      | '$' -> (
        match variable_at text (i + 1) with
        | Some (name, next) -> add_string b (value_of name); from next
        | None -> add_char b '$'; from (i + 1))
      | c -> add_char b c; from (i + 1)
  in
  from 0

(* Sequences *)

let rec seq_from view b i () =
  if i < b.used then Seq.Cons (view i (Bytes.unsafe_get b.store i), seq_from view b (i + 1))
  else Seq.Nil

let to_seq b = seq_from (fun _ c -> c) b 0
let to_seqi b = seq_from (fun i c -> (i, c)) b 0

let rec add_seq b seq =
  match seq () with Seq.Nil -> () | Seq.Cons (c, rest) -> add_char b c; add_seq b rest

let of_seq seq = let b = create 32 in add_seq b seq; b

(* Encodings *)

let add_encoded len set b x = let start = claim b len in ignore (set b.store start x)
let add_utf_8_uchar b u = add_encoded (Uchar.utf_8_byte_length u) Bytes.set_utf_8_uchar b u
let add_utf_16le_uchar b u = add_encoded (Uchar.utf_16_byte_length u) Bytes.set_utf_16le_uchar b u
let add_utf_16be_uchar b u = add_encoded (Uchar.utf_16_byte_length u) Bytes.set_utf_16be_uchar b u
let add_int8 b n = add_encoded 1 Bytes.set_int8 b n
let add_uint8 = add_int8
let add_int16_ne b n = add_encoded 2 Bytes.set_int16_ne b n
let add_int16_be b n = add_encoded 2 Bytes.set_int16_be b n
let add_int16_le b n = add_encoded 2 Bytes.set_int16_le b n
let add_int32_ne b n = add_encoded 4 Bytes.set_int32_ne b n
let add_int32_be b n = add_encoded 4 Bytes.set_int32_be b n
let add_int32_le b n = add_encoded 4 Bytes.set_int32_le b n
let add_int64_ne b n = add_encoded 8 Bytes.set_int64_ne b n
let add_int64_be b n = add_encoded 8 Bytes.set_int64_be b n
let add_int64_le b n = add_encoded 8 Bytes.set_int64_le b n
let add_uint16_ne = add_int16_ne
let add_uint16_be = add_int16_be
let add_uint16_le = add_int16_le
