type t = bytes

external length : bytes -> int = "%bytes_length"
external get : bytes -> int -> char = "%bytes_safe_get"
external set : bytes -> int -> char -> unit = "%bytes_safe_set"
external create : int -> bytes = "caml_create_bytes"
external unsafe_get : bytes -> int -> char = "%bytes_unsafe_get"
external unsafe_set : bytes -> int -> char -> unit = "%bytes_unsafe_set"
external unsafe_blit : bytes -> int -> bytes -> int -> int -> unit = "caml_blit_bytes"
external unsafe_blit_string : string -> int -> bytes -> int -> int -> unit = "caml_blit_string"
external unsafe_fill : bytes -> int -> int -> char -> unit = "caml_fill_bytes"
external unsafe_to_string : bytes -> string = "%bytes_to_string"
external unsafe_of_string : string -> bytes = "%bytes_of_string"

let empty = create 0
let out_of_range s pos len = pos < 0 || len < 0 || len > length s - pos
let make len c = let s = create len in unsafe_fill s 0 len c; s

let init len f =
  let s = create len in
  for i = 0 to len - 1 do unsafe_set s i (f i) done;
  s

let slice s pos len = let part = create len in unsafe_blit s pos part 0 len; part
let copy s = slice s 0 (length s)
let of_string text = copy (unsafe_of_string text)
let to_string s = unsafe_to_string (copy s)

let sub s pos len =
  if out_of_range s pos len then invalid_arg "String.sub / Bytes.sub" else slice s pos len

let sub_string s pos len = unsafe_to_string (sub s pos len)

let extend s left right =
  let add a b =
    if a lxor b >= 0 && a lxor (a + b) < 0 then invalid_arg "Bytes.extend" else a + b
  in
  let result = create (add (add (length s) left) right) in
  let dropped = max 0 (-left) and gap = max 0 left in
  let kept = min (length s - dropped) (length result - gap) in
  if kept > 0 then unsafe_blit s dropped result gap kept;
  result

let fill s pos len c =
  if out_of_range s pos len then invalid_arg "String.fill / Bytes.fill" else unsafe_fill s pos len c

let checked_blit caller src src_pos dst dst_pos len =
  if len < 0 || src_pos < 0 || dst_pos < 0
     || len > length src - src_pos || len > length dst - dst_pos
  then invalid_arg caller
  else unsafe_blit src src_pos dst dst_pos len

let blit src src_pos dst dst_pos len = checked_blit "Bytes.blit" src src_pos dst dst_pos len

let blit_string src src_pos dst dst_pos len =
  checked_blit "String.blit / Bytes.blit_string" (unsafe_of_string src) src_pos dst dst_pos len

let rec joined_length gap total = function
  | [] -> total
  | part :: rest -> joined_length gap (total + gap + length part) rest

let rec join_into result pos separator = function
  | [] -> result
  | part :: rest ->
    let start = pos + length separator in
    if start > pos then unsafe_blit separator 0 result pos (start - pos);
    unsafe_blit part 0 result start (length part);
    join_into result (start + length part) separator rest

let concat separator = function
  | [] -> empty
  | first :: rest ->
    let result = create (joined_length (length separator) (length first) rest) in
    unsafe_blit first 0 result 0 (length first);
    join_into result (length first) separator rest

let cat a b = unsafe_of_string (unsafe_to_string a ^ unsafe_to_string b)

(* Traversals *)

let iter f s = for i = 0 to length s - 1 do f (unsafe_get s i) done
let iteri f s = for i = 0 to length s - 1 do f i (unsafe_get s i) done

let map f s =
  let mapped = create (length s) in
  for i = 0 to length s - 1 do unsafe_set mapped i (f (unsafe_get s i)) done;
  mapped

let mapi f s =
  let mapped = create (length s) in
  for i = 0 to length s - 1 do unsafe_set mapped i (f i (unsafe_get s i)) done;
  mapped

let fold_left f first s =
  let acc = ref first in
  for i = 0 to length s - 1 do acc := f !acc (unsafe_get s i) done;
  !acc

let fold_right f s last =
  let acc = ref last in
  for i = length s - 1 downto 0 do acc := f (unsafe_get s i) !acc done;
  !acc

let rec all_from p s i = i = length s || (p (unsafe_get s i) && all_from p s (i + 1))
let rec any_from p s i = i < length s && (p (unsafe_get s i) || any_from p s (i + 1))
let for_all p s = all_from p s 0
let exists p s = any_from p s 0

(* Text *)

let is_blank = function ' ' | '\t' .. '\n' | '\012' .. '\r' -> true | _ -> false

let trim s =
  let rec start i = if i < length s && is_blank (unsafe_get s i) then start (i + 1) else i in
  let first = start 0 in
  let rec stop i = if i > first && is_blank (unsafe_get s (i - 1)) then stop (i - 1) else i in
  slice s first (stop (length s) - first)

let is_plain c = c >= ' ' && c <= '~' && c <> '"' && c <> '\\'
let escape_of c = if c = '"' then "\\\"" else Char.escaped c

let unsafe_escape s =
  if for_all is_plain s then s
  else begin
    let width c = if is_plain c then 1 else length (unsafe_of_string (escape_of c)) in
    let result = create (fold_left (fun total c -> total + width c) 0 s) in
    let write pos c =
      let len = width c in
      if len = 1 then set result pos c else blit_string (escape_of c) 0 result pos len;
      pos + len
    in
    ignore (fold_left write 0 s);
    result
  end

let escaped s = unsafe_escape (copy s)
let uppercase_ascii s = map Char.uppercase_ascii s
let lowercase_ascii s = map Char.lowercase_ascii s

let map_initial f s =
  let result = copy s in
  if length s > 0 then unsafe_set result 0 (f (unsafe_get s 0));
  result

let capitalize_ascii s = map_initial Char.uppercase_ascii s
let uncapitalize_ascii s = map_initial Char.lowercase_ascii s

(* Searching. Both scans give -1 when the character is absent. *)

let rec scan_up s len i c =
  if i = len then -1 else if unsafe_get s i = c then i else scan_up s len (i + 1) c

let rec scan_down s i c = if i < 0 || unsafe_get s i = c then i else scan_down s (i - 1) c
let bad_start name = invalid_arg ("String." ^ name ^ " / Bytes." ^ name)
let forward name s i c = if i < 0 || i > length s then bad_start name else scan_up s (length s) i c
let backward name s i c = if i < -1 || i >= length s then bad_start name else scan_down s i c
let required i = if i < 0 then raise Not_found else i
let optional i = if i < 0 then None else Some i
let index s c = required (scan_up s (length s) 0 c)
let index_opt s c = optional (scan_up s (length s) 0 c)
let rindex s c = required (scan_down s (length s - 1) c)
let rindex_opt s c = optional (scan_down s (length s - 1) c)
let index_from s i c = required (forward "index_from" s i c)
let index_from_opt s i c = optional (forward "index_from_opt" s i c)
let rindex_from s i c = required (backward "rindex_from" s i c)
let rindex_from_opt s i c = optional (backward "rindex_from_opt" s i c)
let contains s c = scan_up s (length s) 0 c >= 0
let contains_from s i c = forward "contains_from" s i c >= 0

let rcontains_from s i c =
  if i < 0 then bad_start "rcontains_from" else backward "rcontains_from" s i c >= 0

let compare (a : t) b = compare a b
let equal (a : t) b = a = b

let rec occurs_at s pos part i =
  i = length part || (unsafe_get s (pos + i) = unsafe_get part i && occurs_at s pos part (i + 1))

let starts_with ~prefix s = length prefix <= length s && occurs_at s 0 prefix 0

let ends_with ~suffix s =
  length suffix <= length s && occurs_at s (length s - length suffix) suffix 0

let split_on_char separator s =
  let rec fields stop later =
    let cut = scan_down s (stop - 1) separator in
    let later = slice s (cut + 1) (stop - cut - 1) :: later in
    if cut < 0 then later else fields cut later
  in
  fields (length s) []

(* Sequences *)

let rec seq_from view s i () =
  if i < length s then Seq.Cons (view i (unsafe_get s i), seq_from view s (i + 1)) else Seq.Nil

let to_seq s = seq_from (fun _ c -> c) s 0
let to_seqi s = seq_from (fun i c -> (i, c)) s 0

let of_seq seq =
  let rec gather store len seq =
    match seq () with
    | Seq.Nil -> slice store 0 len
    | Seq.Cons (c, rest) ->
      let store = if len = length store then cat store store else store in
      unsafe_set store len c;
      gather store (len + 1) rest
  in
  gather (create 64) 0 seq

(* Binary integers. The native byte order is little-endian. *)

external get_uint8 : bytes -> int -> int = "%bytes_safe_get"
external get_uint16_le : bytes -> int -> int = "%caml_bytes_get16"
external get_int32_le : bytes -> int -> int32 = "%caml_bytes_get32"
external get_int64_le : bytes -> int -> int64 = "%caml_bytes_get64"
external set_int16_le : bytes -> int -> int -> unit = "%caml_bytes_set16"
external set_int32_le : bytes -> int -> int32 -> unit = "%caml_bytes_set32"
external set_int64_le : bytes -> int -> int64 -> unit = "%caml_bytes_set64"
external swap32 : int32 -> int32 = "%bswap_int32"
external swap64 : int64 -> int64 = "%bswap_int64"

let swap16 n = ((n land 0xFF) lsl 8) lor ((n lsr 8) land 0xFF)
let get_int8 s i = (get_uint8 s i lxor 0x80) - 0x80
let get_uint16_be s i = swap16 (get_uint16_le s i)
let get_int16_le s i = (get_uint16_le s i lxor 0x8000) - 0x8000
let get_int16_be s i = (get_uint16_be s i lxor 0x8000) - 0x8000
let get_int32_be s i = swap32 (get_int32_le s i)
let get_int64_be s i = swap64 (get_int64_le s i)
let get_uint16_ne = get_uint16_le
let get_int16_ne = get_int16_le
let get_int32_ne = get_int32_le
let get_int64_ne = get_int64_le
let set_int8 s i n = set s i (Char.unsafe_chr (n land 0xFF))
let set_int16_be s i n = set_int16_le s i (swap16 n)
let set_int32_be s i n = set_int32_le s i (swap32 n)
let set_int64_be s i n = set_int64_le s i (swap64 n)
let set_uint8 = set_int8
let set_uint16_le = set_int16_le
let set_uint16_be = set_int16_be
let set_uint16_ne = set_int16_le
let set_int16_ne = set_int16_le
let set_int32_ne = set_int32_le
let set_int64_ne = set_int64_le

(* Unicode *)

let decoded len code = Uchar.utf_decode len (Uchar.unsafe_of_int code)

(* Reads the bytes from [seen] on of a [len]-byte character; the next must lie in [low, high]. *)
let rec continue_utf_8 s pos len seen code low high =
  if seen = len then decoded len code
  else
    let byte = if pos + seen < length s then get_uint8 s (pos + seen) else 0 in
    if byte < low || byte > high then Uchar.utf_decode_invalid seen
    else continue_utf_8 s pos len (seen + 1) ((code lsl 6) lor (byte land 0x3F)) 0x80 0xBF

(* The narrower bounds on a second byte exclude overlong forms, surrogates and what lies past
   U+10FFFF. *)
let get_utf_8_uchar s pos =
  let lead = get_uint8 s pos in
  let low = if lead = 0xE0 then 0xA0 else if lead = 0xF0 then 0x90 else 0x80 in
  let high = if lead = 0xED then 0x9F else if lead = 0xF4 then 0x8F else 0xBF in
  if lead < 0x80 then decoded 1 lead
  else if lead < 0xC2 || lead > 0xF4 then Uchar.utf_decode_invalid 1
  else
    let len = if lead < 0xE0 then 2 else if lead < 0xF0 then 3 else 4 in
    continue_utf_8 s pos len 1 (lead land (0x7F lsr len)) low high

(* How many bytes remain from [pos], which must be an index. *)
let room s pos = ignore (get s pos); length s - pos

let set_utf_8_uchar s pos u =
  let code = Uchar.to_int u and len = Uchar.utf_8_byte_length u in
  if room s pos < len then 0
  else begin
    set_int8 s pos (if len = 1 then code else (0xF00 lsr len) lor (code lsr (6 * (len - 1))));
    for k = 1 to len - 1 do
      set_int8 s (pos + k) (0x80 lor ((code lsr (6 * (len - 1 - k))) land 0x3F))
    done;
    len
  end

let get_utf_16 get_unit s pos =
  let left = room s pos in
  if left < 2 then Uchar.utf_decode_invalid 1
  else
    let first = get_unit s pos in
    if first land 0xF800 <> 0xD800 then decoded 2 first
    else if first >= 0xDC00 then Uchar.utf_decode_invalid 2
    else if left < 4 then Uchar.utf_decode_invalid left
    else
      let second = get_unit s (pos + 2) in
      if second land 0xFC00 <> 0xDC00 then Uchar.utf_decode_invalid 2
      else decoded 4 (0x10000 + ((first - 0xD800) lsl 10) + second - 0xDC00)

let set_utf_16 set_unit s pos u =
  let code = Uchar.to_int u and len = Uchar.utf_16_byte_length u in
  if room s pos < len then 0
  else if len = 2 then (set_unit s pos code; 2)
  else begin
    set_unit s pos (0xD800 + ((code - 0x10000) lsr 10));
    set_unit s (pos + 2) (0xDC00 + (code land 0x3FF));
    4
  end

let get_utf_16be_uchar s pos = get_utf_16 get_uint16_be s pos
let get_utf_16le_uchar s pos = get_utf_16 get_uint16_le s pos
let set_utf_16be_uchar s pos u = set_utf_16 set_int16_be s pos u
let set_utf_16le_uchar s pos u = set_utf_16 set_int16_le s pos u

let rec decodes_from decode s pos =
  pos >= length s
  ||
  let next = decode s pos in
  Uchar.utf_decode_is_valid next && decodes_from decode s (pos + Uchar.utf_decode_length next)

let is_valid_utf_8 s = decodes_from get_utf_8_uchar s 0
let is_valid_utf_16be s = decodes_from get_utf_16be_uchar s 0
let is_valid_utf_16le s = decodes_from get_utf_16le_uchar s 0
