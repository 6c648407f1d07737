open CamlinternalFormat
module Scanner = CamlinternalScanner

exception Scan_failure of string

module Scanning = struct
  type in_channel = Scanner.t
  type scanbuf = in_channel
  type file_name = string

  let of_channel name ~at_end channel =
    let block = Bytes.create 1024 and filled = ref 0 and taken = ref 0 and ended = ref false in
    Scanner.create ~name ~close:(fun () -> close_in channel) (fun () ->
      if !taken = !filled then begin
        if !ended then raise End_of_file;
        filled := input channel block 0 (Bytes.length block);
        taken := 0;
        if !filled = 0 then (ended := true; at_end channel; raise End_of_file)
      end;
      incr taken;
      Bytes.unsafe_get block (!taken - 1))

  let from_channel channel = of_channel "unnamed Stdlib input channel" ~at_end:ignore channel
  let stdin = of_channel "-" ~at_end:ignore stdin
  let open_in = function "-" -> stdin | path -> of_channel path ~at_end:close_in (open_in path)
  let open_in_bin = open_in
  let from_file = open_in
  let from_file_bin = open_in
  let from_function fetch = Scanner.create ~name:"unnamed function" ~close:ignore fetch

  let from_string text =
    let taken = ref 0 in
    Scanner.create ~name:"unnamed character string" ~close:ignore (fun () ->
      if !taken = String.length text then raise End_of_file;
      incr taken;
      String.unsafe_get text (!taken - 1))

  let close_in = Scanner.close
  let end_of_input = Scanner.at_end
  let beginning_of_input = Scanner.at_start
  let name_of_input = Scanner.name
end

type ('a, 'b, 'c, 'd) scanner = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd, 'd) format6 -> 'c
type ('a, 'b, 'c, 'd) scanner_opt =
  ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd option, 'd) format6 -> 'c

external cast : 'a -> 'b = "%identity"

(* Formats. The directive [@c] ends the string before it at [c]; anywhere else it is plain text. *)

let read_directive text at =
  let is_at i c = i < String.length text && text.[i] = c in
  if is_at (at + 1) '%' && is_at (at + 2) '%' then ([ Directive '%' ], at + 3)
  else if is_at (at + 1) '%' || at + 1 = String.length text then ([ Text "@" ], at + 1)
  else ([ Directive text.[at + 1] ], at + 2)

let parse = caching_parser (Some read_directive)

(* The test that the inside of a [%[...]] stands for. There, '%' escapes the next character. *)
let character_set body =
  let negated = body.[0] = '^' and size = String.length body in
  let members = Bytes.make 256 '0' in
  let rec add_from i =
    if i < size then begin
      let after j = if body.[j] = '%' && j + 1 < size then j + 2 else j + 1 in
      let next = after i in
      let stop = if next + 1 < size && body.[next] = '-' then after (next + 1) else next in
      let low = Char.code body.[next - 1] and high = Char.code body.[stop - 1] in
      if low <= high then Bytes.fill members low (high - low + 1) '1';
      add_from stop
    end
  in
  add_from (if negated then 1 else 0);
  fun c -> Bytes.unsafe_get members (Char.code c) = '1' <> negated

let quote text = "\"" ^ String.escaped text ^ "\""

let checked_format text ~like ~shown_as =
  match type_of text with
  | found when found = type_of like -> unsafe_format text
  | _ ->
    let both = quote text ^ " and " ^ quote shown_as in
    raise (Scan_failure ("bad input: format type mismatch between " ^ both))
  | exception Failure problem -> raise (Scan_failure problem)

(* Scanning *)

let bad_conversion text = invalid_arg ("scanf: bad conversion \"%" ^ text ^ "\"")
let limit = function Absent -> max_int | Given n -> n | From_argument -> bad_conversion "*"

let read_integer input spec width : argument =
  let text = Scanner.integer input spec.letter ~width in
  let open struct
    external to_int32 : string -> int32 = "caml_int32_of_string"
    external to_int64 : string -> int64 = "caml_int64_of_string"
    external to_nativeint : string -> nativeint = "caml_nativeint_of_string"
  end in
  match spec.size with
  | "l" -> cast (to_int32 text)
  | "L" -> cast (to_int64 text)
  | "n" -> cast (to_nativeint text)
  | _ -> cast (int_of_string text)

let read_value input spec stop : argument =
  let width = limit spec.width in
  if spec.left && spec.width <> Absent then bad_conversion "-";
  match spec.letter with
  | 'd' | 'i' | 'u' | 'x' | 'X' | 'o' -> read_integer input spec width
  | 'f' | 'F' | 'e' | 'E' | 'g' | 'G' | 'h' | 'H' ->
    cast (Scanner.float input spec.letter ~width ~precision:(limit spec.precision))
  | 's' -> cast (Scanner.word input ~stop ~width)
  | '[' -> cast (Scanner.run input (character_set spec.body) ~stop ~width)
  | 'S' -> cast (Scanner.string_literal input ~width)
  | 'c' -> cast (if width = 0 then Scanner.peek input else Scanner.char input)
  | 'C' -> cast (Scanner.char_literal input)
  | 'b' | 'B' -> cast (Scanner.bool input)
  | 'l' -> cast (Scanner.lines_read input)
  | 'n' -> cast (Scanner.characters_read input)
  | 'L' | 'N' -> cast (Scanner.tokens_read input)
  | '(' | '{' ->
    let text = Scanner.string_literal input ~width in
    cast (checked_format text ~like:spec.body ~shown_as:(type_of spec.body))
  | letter -> bad_conversion (String.make 1 letter)

(* The values that the items read, last first, in front of [values]. *)
let rec scan input readers values = function
  | [] -> values
  | Text text :: rest -> String.iter (Scanner.expect input) text; scan input readers values rest
  | Directive c :: rest ->
    Scanner.expect input '@'; Scanner.expect input c; scan input readers values rest
  | (Value (spec, _) | Special spec) :: rest -> (
    let continue readers value rest =
      scan input readers (if spec.ignored then values else value :: values) rest
    in
    match (spec.letter, rest, readers) with
    | '!', _, _ ->
      if Scanner.at_end input then scan input readers values rest
      else raise (Scan_failure "end of input not found")
    | 'r', _, reader :: readers -> continue readers (reader input) rest
    | ('s' | '['), Directive stop :: rest, _ ->
      continue readers (read_value input spec (Some stop)) rest
    | '(', _, _ ->
      let format = read_value input spec None in
      continue readers format (parse (string_of_format (cast format)) @ rest)
    | _ -> continue readers (read_value input spec None) rest)

let rec count_readers = function
  | [] -> 0
  | Special { letter = 'r'; _ } :: rest -> 1 + count_readers rest
  | Special { letter = '('; body; _ } :: rest -> count_readers (parse body) + count_readers rest
  | _ :: rest -> count_readers rest

let rec apply receiver : argument list -> argument = function
  | [] -> receiver
  | last :: earlier -> (cast (apply receiver earlier) : argument -> argument) last

(* Takes a reader for each [%r] and then the receiver, and only then reads. *)
let scanner input ~failed ~succeeded format =
  let text = string_of_format format in
  let items = parse text in
  let run readers receiver =
    match scan input readers [] items with
    | values -> succeeded (cast (apply receiver values))
    | exception Scanner.Scan_failure problem -> failed input (Scan_failure problem)
    | exception ((Scan_failure _ | Failure _ | End_of_file) as failure) -> failed input failure
    | exception Invalid_argument problem -> invalid_arg (problem ^ " in format " ^ quote text)
  in
  let rec take count readers : argument =
    if count = 0 then cast (run (List.rev readers))
    else cast (fun reader -> take (count - 1) (reader :: readers))
  in
  cast (take (count_readers items) [])

let raise_with_position input = function
  | Scan_failure problem | Failure problem ->
    let position = string_of_int (Scanner.characters_read input) in
    raise (Scan_failure ("scanf: bad input at char number " ^ position ^ ": " ^ problem))
  | failure -> raise failure

let kscanf input failed format = scanner input ~failed ~succeeded:(fun result -> result) format
let bscanf input format = kscanf input raise_with_position format

let bscanf_opt input format =
  scanner input ~failed:(fun _ _ -> None) ~succeeded:(fun result -> Some result) format

let ksscanf text failed format = kscanf (Scanning.from_string text) failed format
let sscanf text format = bscanf (Scanning.from_string text) format
let sscanf_opt text format = bscanf_opt (Scanning.from_string text) format
let scanf format = bscanf Scanning.stdin format
let scanf_opt format = bscanf_opt Scanning.stdin format

let format_from_string text format =
  checked_format text ~like:(string_of_format format) ~shown_as:(string_of_format format)

let bscanf_format input format receiver =
  receiver (format_from_string (Scanner.string_literal input ~width:max_int) format)

let sscanf_format text format receiver = bscanf_format (Scanning.from_string text) format receiver
let unescaped text = sscanf ("\"" ^ text ^ "\"") "%S%!" (fun plain -> plain)
