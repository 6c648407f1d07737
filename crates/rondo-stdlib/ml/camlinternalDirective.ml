open CamlinternalFormat

type subject = Of_box | Of_tag

type t =
  | Open_box of CamlinternalLayout.box_kind * int
  | Close_box
  | Open_tag of string
  | Close_tag
  | Start_description
  | End_description of subject
  | Hint of { fits : string * int * string; breaks : string * int * string }
  | Force_newline
  | Flush_newline
  | Flush_device
  | Width of int
  | Literal of string

let is_at text i c = i < String.length text && text.[i] = c
let between text start stop = String.sub text start (stop - start)

let rec skip accepts text i =
  if i < String.length text && accepts text.[i] then skip accepts text (i + 1) else i

let skip_blanks = skip (fun c -> c = ' ' || c = '\t')
let skip_number = skip (fun c -> (c >= '0' && c <= '9') || c = '-')

let box_of_description text =
  let name_start = skip_blanks text 0 in
  let name_end = skip (fun c -> c >= 'a' && c <= 'z') text name_start in
  let number_start = skip_blanks text name_end in
  let number_end = skip_number text number_start in
  let offset =
    if skip_blanks text number_end < String.length text then None
    else if number_end = number_start then Some 0
    else int_of_string_opt (between text number_start number_end)
  in
  match (between text name_start name_end, offset) with
  | ("" | "b"), Some offset -> Some (Open_box (Structural, offset))
  | "h", Some offset -> Some (Open_box (Horizontal, offset))
  | "v", Some offset -> Some (Open_box (Vertical, offset))
  | "hv", Some offset -> Some (Open_box (All_or_none, offset))
  | "hov", Some offset -> Some (Open_box (Packing, offset))
  | _ -> None

let without_brackets text =
  if String.length text < 2 then text else between text 1 (String.length text - 1)

let opening_opt subject description =
  let inside = without_brackets description in
  match subject with Of_box -> box_of_description inside | Of_tag -> Some (Open_tag inside)

let opening subject description =
  match opening_opt subject description with
  | Some directive -> directive
  | None ->
    failwith ("invalid box description \"" ^ String.escaped (without_brackets description) ^ "\"")

(* A description is read now if it can be. One that takes arguments or is faulty waits until it is
   printed. *)
let read_opening subject text start =
  let stop =
    match if is_at text start '<' then String.index_from_opt text start '>' else None with
    | Some bracket -> bracket + 1
    | None -> start
  in
  let description = between text start stop in
  match if String.contains description '%' then None else opening_opt subject description with
  | Some directive -> ([ Directive directive ], stop)
  | None ->
    let rec reverse items = function [] -> items | item :: rest -> reverse (item :: items) rest in
    let pieces = reverse [ Directive Start_description ] (parse None description) in
    (Directive (End_description subject) :: pieces, stop)

(* The integers from [i] up to a '>', and the index after it. *)
let rec read_integers text i =
  let start = skip (fun c -> c = ' ') text i in
  let stop = skip_number text start in
  if is_at text start '>' then Some ([], start + 1)
  else
    match int_of_string_opt (between text start stop) with
    | None -> None
    | Some n -> (
      match read_integers text stop with
      | Some (more, next) -> Some (n :: more, next)
      | None -> None)

let hint width offset = Hint { fits = ("", width, ""); breaks = ("", offset, "") }

let read text at =
  let after = at + 2 in
  let just directive next = ([ Directive directive ], next) in
  match if at + 1 < String.length text then text.[at + 1] else '%' with
  | '[' -> read_opening Of_box text after
  | '{' -> read_opening Of_tag text after
  | ']' -> just Close_box after
  | '}' -> just Close_tag after
  | ',' -> just (hint 0 0) after
  | ' ' -> just (hint 1 0) after
  | ';' -> (
    match if is_at text after '<' then read_integers text (after + 1) else None with
    | Some ([ width ], next) -> just (hint width 0) next
    | Some ([ width; offset ], next) -> just (hint width offset) next
    | _ -> just (hint 1 0) after)
  | '<' -> (
    match read_integers text after with
    | Some ([ width ], next) -> just (Width width) next
    | _ -> just (Literal "@<") after)
  | '\n' -> just Force_newline after
  | '.' -> just Flush_newline after
  | '?' -> just Flush_device after
  | '@' -> just (Literal "@") after
  | '%' -> if is_at text after '%' then just (Literal "%") (after + 1) else ([ Text "@" ], at + 1)
  | _ -> just (Literal (between text at after)) after

let parse = caching_parser (Some read)
