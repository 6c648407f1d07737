type spec =
  | Unit of (unit -> unit)
  | Bool of (bool -> unit)
  | Set of bool ref
  | Clear of bool ref
  | String of (string -> unit)
  | Set_string of string ref
  | Int of (int -> unit)
  | Set_int of int ref
  | Float of (float -> unit)
  | Set_float of float ref
  | Tuple of spec list
  | Symbol of string list * (string -> unit)
  | Rest of (string -> unit)
  | Rest_all of (string list -> unit)
  | Expand of (string -> string array)

type key = string
type doc = string
type usage_msg = string
type anon_fun = string -> unit

exception Help of string
exception Bad of string

(* Raised by the options that [with_help] adds. *)
exception Help_wanted

let find_spec options wanted =
  List.find_map (fun (key, spec, _) -> if key = wanted then Some spec else None) options

(* Usage messages *)

let help_keys = [ "-help"; "--help" ]

let with_help options =
  let missing = List.filter (fun key -> Option.is_none (find_spec options key)) help_keys in
  let help key = (key, Unit (fun () -> raise Help_wanted), " Display this list of options") in
  options @ List.map help missing

let list_symbols before separator after = function
  | [] -> "<none>"
  | symbols -> before ^ String.concat separator symbols ^ after

let usage_line (key, spec, doc) =
  match spec with
  | _ when doc = "" -> ""
  | Symbol (symbols, _) -> "  " ^ key ^ " " ^ list_symbols "{" "|" "}" symbols ^ doc ^ "\n"
  | _ -> "  " ^ key ^ " " ^ doc ^ "\n"

let usage_string options heading =
  String.concat "" (heading :: "\n" :: List.map usage_line (with_help options))

let usage options heading = prerr_string (usage_string options heading)

(* Splits a doc into the argument's name, with the blanks after it, and the explanation. The name
   ends at the first tab, which becomes a space, or else at the first space. *)
let split_doc doc =
  let size = String.length doc in
  let rec past_spaces i = if i < size && doc.[i] = ' ' then past_spaces (i + 1) else i in
  match (String.index_opt doc '\t', String.index_opt doc ' ') with
  | Some gap, _ | None, Some gap ->
    let start = past_spaces (gap + 1) in
    (String.sub doc 0 gap ^ String.make (start - gap) ' ', String.sub doc start (size - start))
  | None, None -> (doc, "")

let align ?(limit = max_int) options =
  let options = with_help options in
  let lead (key, spec, doc) =
    String.length key + match spec with Symbol _ -> 0 | _ -> String.length (fst (split_doc doc))
  in
  let column =
    min limit (List.fold_left (fun widest option -> max widest (lead option)) 0 options)
  in
  let padding used = String.make (max 0 (column - used)) ' ' in
  let aligned ((key, spec, doc) as option) =
    let name, explanation = split_doc doc in
    match spec with
    | _ when doc = "" -> option
    | Symbol _ -> (key, spec, "\n   " ^ padding (String.length name) ^ name ^ explanation)
    | _ -> (key, spec, name ^ padding (lead option) ^ explanation)
  in
  List.map aligned options

(* Parsing *)

type cursor = { argv : string array ref; position : int ref; may_expand : bool }

let remaining cursor = Array.length !(cursor.argv) - !(cursor.position) - 1
let next_word cursor = !(cursor.argv).(!(cursor.position) + 1)

let insert_words cursor words =
  let argv = !(cursor.argv) and split = !(cursor.position) + 1 in
  cursor.argv :=
    Array.concat [ Array.sub argv 0 split; words; Array.sub argv split (remaining cursor) ]

(* [attached] is what follows the '=' in [word], if the key is only its start. *)
let rec run_option cursor word attached spec =
  let wrong value expected =
    raise (Bad ("wrong argument '" ^ value ^ "'; option '" ^ word ^ "' expects " ^ expected))
  in
  let no_argument () = Option.iter (fun value -> wrong value "no argument") attached in
  let with_argument use =
    match attached with
    | Some value -> use value
    | None when remaining cursor <= 0 -> raise (Bad ("option '" ^ word ^ "' needs an argument"))
    | None -> let result = use (next_word cursor) in incr cursor.position; result
  in
  let converted convert expected use =
    with_argument
      (fun value -> match convert value with Some x -> use x | None -> wrong value expected)
  in
  let each_remaining use = no_argument (); while remaining cursor > 0 do with_argument use done in
  match spec with
  | Unit act -> no_argument (); act ()
  | Set flag -> no_argument (); flag := true
  | Clear flag -> no_argument (); flag := false
  | Bool use -> converted bool_of_string_opt "a boolean" use
  | String use -> with_argument use
  | Set_string cell -> with_argument (( := ) cell)
  | Int use -> converted int_of_string_opt "an integer" use
  | Set_int cell -> converted int_of_string_opt "an integer" (( := ) cell)
  | Float use -> converted float_of_string_opt "a float" use
  | Set_float cell -> converted float_of_string_opt "a float" (( := ) cell)
  | Symbol (symbols, use) ->
    converted (fun value -> List.find_opt (( = ) value) symbols)
      ("one of: " ^ list_symbols "" " " "" symbols) use
  | Tuple specs -> no_argument (); List.iter (run_option cursor word attached) specs
  | Rest use -> each_remaining use
  | Rest_all use ->
    let words = ref [] in
    each_remaining (fun value -> words := value :: !words);
    use (List.rev !words)
  | Expand expand when cursor.may_expand -> insert_words cursor (with_argument expand)
  | Expand _ -> invalid_arg "Arg.Expand is is only allowed with Arg.parse_and_expand_argv_dynamic"

let run_keyword cursor options word =
  let unknown () =
    raise (if List.mem word help_keys then Help_wanted else Bad ("unknown option '" ^ word ^ "'"))
  in
  match (find_spec options word, String.index_opt word '=') with
  | Some spec, _ -> run_option cursor word None spec
  | None, None -> unknown ()
  | None, Some equals -> (
    let value = String.sub word (equals + 1) (String.length word - equals - 1) in
    match find_spec options (String.sub word 0 equals) with
    | Some spec -> run_option cursor word (Some value) spec
    | None -> unknown ())

let run cursor options anonymous heading =
  let program = if remaining cursor >= 0 then !(cursor.argv).(!(cursor.position)) else "(?)" in
  incr cursor.position;
  try
    while remaining cursor >= 0 do
      let word = !(cursor.argv).(!(cursor.position)) in
      if String.starts_with ~prefix:"-" word then run_keyword cursor !options word
      else anonymous word;
      incr cursor.position
    done
  with
  | Bad problem -> raise (Bad (program ^ ": " ^ problem ^ ".\n" ^ usage_string !options heading))
  | Help_wanted -> raise (Help (usage_string !options heading))

let current = ref 0
let parse_and_expand_argv_dynamic position argv = run { argv; position; may_expand = true }

let parse_argv_dynamic ?(current = current) argv =
  run { argv = ref argv; position = current; may_expand = false }

let parse_argv ?current argv options = parse_argv_dynamic ?current argv (ref options)

let exit_on_failure parse =
  try parse () with
  | Bad message -> prerr_string message; exit 2
  | Help message -> print_string message; exit 0

let parse_dynamic options anonymous heading =
  exit_on_failure (fun () -> parse_argv_dynamic Sys.argv options anonymous heading)

let parse options = parse_dynamic (ref options)

let parse_expand options anonymous heading =
  exit_on_failure (fun () ->
    parse_and_expand_argv_dynamic (ref !current) (ref Sys.argv) (ref options) anonymous heading)

(* Files of arguments *)

let read_words terminator path =
  let words =
    String.split_on_char terminator (In_channel.with_open_bin path In_channel.input_all)
  in
  Array.of_list (match List.rev words with "" :: earlier -> List.rev earlier | _ -> words)

let without_return line =
  if String.ends_with ~suffix:"\r" line then String.sub line 0 (String.length line - 1) else line

let write_words terminator path words =
  let channel = open_out_bin path in
  Array.iter (fun word -> output_string channel word; output_char channel terminator) words;
  close_out channel

let read_arg path = Array.map without_return (read_words '\n' path)
let read_arg0 = read_words '\000'
let write_arg = write_words '\n'
let write_arg0 = write_words '\000'
