(* Nearly every program that prints compiles this file, so it uses primitives in place of the
   other modules. *)

type amount = Absent | Given of int | From_argument

type spec = {
  ignored : bool;
  left : bool;
  zeros : bool;
  sign : string;
  alternate : bool;
  width : amount;
  precision : amount;
  size : string;
  letter : char;
  body : string;
}

type argument

type 'd item =
  | Text of string
  | Value of spec * (argument -> string)
  | Special of spec
  | Directive of 'd

type 'd directive_parser = string -> int -> 'd item list * int

type ('target, 'result, 'd) output =
  | Nothing
  | Print of ('target, 'result, 'd) output * string
  | Call of ('target, 'result, 'd) output * ('target -> 'result)
  | Flush of ('target, 'result, 'd) output
  | Perform of ('target, 'result, 'd) output * 'd

external cast : 'a -> 'b = "%identity"
external unsafe_format : string -> ('a, 'b, 'c, 'd, 'e, 'f) format6 = "%identity"
external length : string -> int = "%string_length"
external get : string -> int -> char = "%string_unsafe_get"
external create : int -> bytes = "caml_create_bytes"
external set : bytes -> int -> char -> unit = "%bytes_unsafe_set"
external fill : bytes -> int -> int -> char -> unit = "caml_fill_bytes"
external blit : string -> int -> bytes -> int -> int -> unit = "caml_blit_string"
external freeze : bytes -> string = "%bytes_to_string"
external make_array : int -> 'a -> 'a array = "caml_array_make"
external load : 'a array -> int -> 'a = "%array_unsafe_get"
external store : 'a array -> int -> 'a -> unit = "%array_unsafe_set"
external hash : int -> int -> int -> string -> int = "caml_hash"
external format_int : string -> int -> string = "caml_format_int"
external format_int32 : string -> int32 -> string = "caml_int32_format"
external format_int64 : string -> int64 -> string = "caml_int64_format"
external format_nativeint : string -> nativeint -> string = "caml_nativeint_format"
external format_float : string -> float -> string = "caml_format_float"
external format_hex_float : float -> int -> char -> string = "caml_hexstring_of_float"

let repeat count c = let s = create count in fill s 0 count c; freeze s

let between s start stop =
  let part = create (stop - start) in
  blit s start part 0 (stop - start);
  freeze part

let is_digit c = c >= '0' && c <= '9'

(* Converting values *)

(* The length of the sign or the "0x" that zeros are placed after. *)
let prefix_length s =
  if length s > 0 && (get s 0 = '-' || get s 0 = '+' || get s 0 = ' ') then 1
  else if length s > 1 && get s 0 = '0' && (get s 1 = 'x' || get s 1 = 'X') then 2
  else 0

let widen s at count filler =
  let result = create (length s + count) in
  blit s 0 result 0 at;
  fill result at count filler;
  blit s at result (at + count) (length s - at);
  freeze result

let pad ~left ~zeros width s =
  let missing = abs width - length s in
  if missing <= 0 then s
  else if left || width < 0 then widen s (length s) missing ' '
  else if zeros then widen s (prefix_length s) missing '0'
  else widen s 0 missing ' '

let with_min_digits digits s =
  let at = prefix_length s in
  let missing = digits - (length s - at) in
  if missing > 0 then widen s at missing '0' else s

let rec group_thousands s stop =
  if stop > 3 && is_digit (get s (stop - 4)) then
    group_thousands (widen s (stop - 3) 1 '_') (stop - 3)
  else s

let uppercase s =
  let result = create (length s) in
  for i = 0 to length s - 1 do
    let c = get s i in
    set result i (if c >= 'a' && c <= 'z' then char_of_int (int_of_char c - 32) else c)
  done;
  freeze result

let escape_letter quote = function
  | '\b' -> 'b'
  | '\t' -> 't'
  | '\n' -> 'n'
  | '\r' -> 'r'
  | c -> if c = quote || c = '\\' then c else ' '

let quoted quote s =
  let result = create ((4 * length s) + 2) and used = ref 0 in
  let add c = set result !used c; incr used in
  add quote;
  for i = 0 to length s - 1 do
    let c = get s i in
    let letter = escape_letter quote c in
    if letter <> ' ' then (add '\\'; add letter)
    else if c >= ' ' && c <= '~' then add c
    else (add '\\'; blit (format_int "%03d" (int_of_char c)) 0 result !used 3; used := !used + 3)
  done;
  add quote;
  between (freeze result) 0 !used

let integer_converter spec : argument -> string =
  let decimal = spec.letter = 'd' || spec.letter = 'i' || spec.letter = 'u' in
  let signed = decimal && spec.letter <> 'u' in
  let flag = if signed then spec.sign else if spec.alternate && not decimal then "#" else "" in
  let template = "%" ^ flag ^ spec.size ^ repeat 1 spec.letter in
  let plain =
    match spec.size with
    | "l" -> fun n -> format_int32 template (cast n)
    | "L" -> fun n -> format_int64 template (cast n)
    | "n" -> fun n -> format_nativeint template (cast n)
    | _ -> fun n -> format_int template (cast n)
  in
  let digits =
    if spec.alternate && decimal then fun n -> let s = plain n in group_thousands s (length s)
    else plain
  in
  match spec.precision with
  | Given count -> fun n -> with_min_digits (abs count) (digits n)
  | _ -> digits

let rec looks_like_float s i =
  i < length s && (get s i = '.' || get s i = 'e' || looks_like_float s (i + 1))

let float_converter spec : float -> string =
  let precision default = match spec.precision with Given n -> abs n | _ -> default in
  let template default letter =
    "%" ^ spec.sign ^ "." ^ string_of_int (precision default) ^ letter
  in
  let hex x =
    format_hex_float x (precision (-6)) (if spec.sign = "" then '-' else get spec.sign 0)
  in
  match spec.letter with
  | 'h' -> hex
  | 'H' -> fun x -> uppercase (hex x)
  | 'F' ->
    let template = template 12 "g" in
    fun x ->
      if x <> x then "nan"
      else if x = infinity then "infinity"
      else if x = neg_infinity then "neg_infinity"
      else if spec.alternate then hex x
      else
        let s = format_float template x in
        if looks_like_float s 0 then s else s ^ "."
  | letter ->
    let template = template 6 (repeat 1 letter) in
    fun x -> format_float template x

(* The conversion must print one value, and take no amount from an argument. *)
let converter spec : argument -> string =
  let padded ~zeros convert =
    match spec.width with
    | Given width -> fun x -> pad ~left:spec.left ~zeros width (convert x)
    | _ -> convert
  in
  match spec.letter with
  | 's' -> padded ~zeros:false cast
  | 'S' -> padded ~zeros:false (fun s -> quoted '"' (cast s))
  | 'c' -> fun c -> repeat 1 (cast c)
  | 'C' -> fun c -> quoted '\'' (repeat 1 (cast c))
  | 'b' | 'B' -> padded ~zeros:false (cast string_of_bool)
  | 'l' | 'n' | 'L' | 'N' -> fun n -> format_int "%u" (cast n)
  | 'd' | 'i' | 'u' | 'x' | 'X' | 'o' ->
    padded ~zeros:(spec.zeros && spec.precision == Absent) (integer_converter spec)
  | _ -> padded ~zeros:spec.zeros (cast (float_converter spec))

(* Parsing *)

let malformed text at problem =
  failwith
    ("invalid format " ^ quoted '"' text ^ ": at character number " ^ string_of_int at ^ ", "
   ^ problem)

let peek text i =
  if i < length text then get text i else malformed text i "unexpected end of format"

let rec read_number text i n =
  if is_digit (peek text i) then read_number text (i + 1) ((10 * n) + int_of_char (get text i) - 48)
  else (Given n, i)

let read_amount text i =
  match peek text i with
  | '*' -> (From_argument, i + 1)
  | '0' .. '9' -> read_number text i 0
  | _ -> (Absent, i)

let rec read_flags text i spec =
  match peek text i with
  | '-' -> read_flags text (i + 1) { spec with left = true }
  | '0' -> read_flags text (i + 1) { spec with zeros = true }
  | '+' -> read_flags text (i + 1) { spec with sign = "+" }
  | ' ' -> read_flags text (i + 1) (if spec.sign = "" then { spec with sign = " " } else spec)
  | '#' -> read_flags text (i + 1) { spec with alternate = true }
  | _ -> (spec, i)

let is_integer_letter = function 'd' | 'i' | 'u' | 'x' | 'X' | 'o' -> true | _ -> false
let rec end_of_set text i = if peek text i = ']' then i else end_of_set text (i + 1)

(* Reads the conversion whose '%' is just before [start]. *)
let rec read_spec text start =
  let ignored = peek text start = '_' in
  let spec, i =
    read_flags text
      (if ignored then start + 1 else start)
      { ignored; left = false; zeros = false; sign = ""; alternate = false; width = Absent;
        precision = Absent; size = ""; letter = '%'; body = "" }
  in
  let width, i = read_amount text i in
  let width = if width == Absent && spec.zeros then Given 0 else width in
  let precision, i =
    if peek text i <> '.' then (Absent, i)
    else match read_amount text (i + 1) with Absent, i -> (Given 0, i) | read -> read
  in
  let spec = { spec with width; precision; letter = peek text i } and next = i + 1 in
  match spec.letter with
  | ('l' | 'n' | 'L') as size when next < length text && is_integer_letter (get text next) ->
    ({ spec with size = repeat 1 size; letter = get text next }, next + 1)
  | '(' | '{' ->
    let stop = end_of_group text (if spec.letter = '(' then ')' else '}') next in
    ({ spec with body = between text next stop }, stop + 2)
  | '[' ->
    let stop = end_of_set text (if peek text next = '^' then next + 2 else next + 1) in
    ({ spec with body = between text next stop }, stop + 1)
  | _ -> (spec, next)

and end_of_group text closing i =
  if peek text i <> '%' then end_of_group text closing (i + 1)
  else if peek text (i + 1) = closing then i
  else end_of_group text closing (snd (read_spec text (i + 1)))

let takes_amount spec = spec.width == From_argument || spec.precision == From_argument

let item_of_spec spec =
  match spec.letter with
  | '%' | '@' -> Some (Text (repeat 1 spec.letter))
  | 'a' | 't' | '!' | 'r' | '(' | '{' | '[' -> Some (Special spec)
  | 's' | 'S' | 'c' | 'C' | 'b' | 'B' | 'l' | 'n' | 'L' | 'N' | 'd' | 'i' | 'u' | 'x' | 'X' | 'o'
  | 'f' | 'F' | 'e' | 'E' | 'g' | 'G' | 'h' | 'H' ->
    Some (if spec.ignored || takes_amount spec then Special spec else Value (spec, converter spec))
  | _ -> None

let rec reverse_onto items = function
  | [] -> items
  | item :: rest -> reverse_onto (item :: items) rest

let parse directives text =
  let with_text items start stop =
    if stop > start then Text (between text start stop) :: items else items
  in
  let rec scan items start i =
    if i = length text then reverse_onto [] (with_text items start i)
    else
      match (get text i, directives) with
      | '%', _ -> (
        let items = with_text items start i and spec, next = read_spec text (i + 1) in
        match item_of_spec spec with
        | Some item -> scan (item :: items) next next
        | None when spec.letter = ',' -> scan items next next
        | None ->
          malformed text (next - 1) ("invalid conversion \"%" ^ repeat 1 spec.letter ^ "\""))
      | '@', Some read_directive ->
        let read, next = read_directive text i in
        scan (read @ with_text items start i) next next
      | _ -> scan items start (i + 1)
  in
  scan [] 0 0

type 'd cached = Vacant | Cached of string * 'd item list

let cache_size = 512

let caching_parser directives =
  let cache = make_array cache_size Vacant in
  fun text ->
    let slot = hash 10 100 0 text land (cache_size - 1) in
    match load cache slot with
    | Cached (known, items) when known == text || known = text -> items
    | _ ->
      let items = parse directives text in
      store cache slot (Cached (text, items));
      items

let rec type_of text = types_of (parse None text)

and types_of = function
  | [] -> ""
  | (Value (spec, _) | Special spec) :: rest -> type_of_spec spec ^ types_of rest
  | _ :: rest -> types_of rest

and type_of_spec spec =
  let star amount = if amount == From_argument then "%i" else "" in
  star spec.width ^ star spec.precision
  ^
  match spec.letter with
  | 'r' -> if spec.ignored then "%_r" else "%r"
  | '(' -> if spec.ignored then type_of spec.body else "%(" ^ type_of spec.body ^ "%)"
  | _ when spec.ignored -> ""
  | '!' -> ""
  | '{' -> "%{" ^ type_of spec.body ^ "%}"
  | 'a' -> "%a"
  | 't' -> "%t"
  | 's' | 'S' | '[' -> "%s"
  | 'c' | 'C' -> "%c"
  | 'b' | 'B' -> "%B"
  | 'f' | 'F' | 'e' | 'E' | 'g' | 'G' | 'h' | 'H' -> "%f"
  | _ -> "%" ^ spec.size ^ "i"

(* Gathering arguments. The result is a function or the answer, as the rest of the format says;
   [argument] stands for either. *)

let rec collect parse finish output = function
  | Text text :: rest -> collect parse finish (Print (output, text)) rest
  | Value (_, convert) :: rest ->
    cast (fun x -> collect parse finish (Print (output, convert x)) rest)
  | [] -> (finish output : argument)
  | Directive d :: rest -> collect parse finish (Perform (output, d)) rest
  | Special spec :: rest -> collect_special parse finish output spec rest

and collect_special parse finish output spec rest =
  let continue output = collect parse finish output rest in
  let retry spec = collect_special parse finish output spec rest in
  match spec.letter with
  | 'a' -> cast (fun print x -> continue (Call (output, fun target -> print target (x : argument))))
  | 't' -> cast (fun print -> continue (Call (output, print)))
  | '!' -> continue (Flush output)
  | '(' when spec.ignored -> skip (fun () -> continue output) (parse spec.body)
  | _ when spec.ignored -> continue output
  | '(' -> cast (fun format -> collect parse finish output (parse (string_of_format format) @ rest))
  | '{' -> cast (fun _ -> continue (Print (output, type_of spec.body)))
  | '[' | 'r' -> cast (fun _ -> invalid_arg ("Printf: bad conversion %" ^ repeat 1 spec.letter))
  | _ when spec.width == From_argument -> cast (fun n -> retry { spec with width = Given n })
  | _ when spec.precision == From_argument ->
    cast (fun n -> retry { spec with precision = Given n })
  | _ -> cast (fun x -> continue (Print (output, converter spec x)))

and skip : 'd. (unit -> argument) -> 'd item list -> argument =
 fun finish items ->
  match items with
  | [] -> finish ()
  | (Text _ | Directive _) :: rest -> skip finish rest
  | Value _ :: rest -> cast (fun _ -> skip finish rest)
  | Special spec :: rest -> (
    let after body = skip (fun () -> skip finish rest) (parse None body) in
    match spec.letter with
    | '(' -> if spec.ignored then after spec.body else cast (fun _ -> after spec.body)
    | 'a' -> cast (fun _ _ -> skip finish rest)
    | _ when spec.ignored || spec.letter = '!' -> skip finish rest
    | _ when takes_amount spec -> after (type_of_spec spec)
    | _ -> cast (fun _ -> skip finish rest))

let gather parse (finish : ('target, 'result, 'd) output -> 'answer) format =
  let items : 'd item list = parse (string_of_format format) in
  cast (collect parse (cast finish) Nothing items)

let parse_discarded : string -> unit item list = caching_parser None
let discard finish format = cast (skip (cast finish) (parse_discarded (string_of_format format)))
