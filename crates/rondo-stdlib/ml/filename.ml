let current_dir_name = "."
let parent_dir_name = ".."
let dir_sep = "/"
let null = "/dev/null"

let concat dir name =
  if dir = "" || String.ends_with ~suffix:"/" dir then dir ^ name else dir ^ "/" ^ name

let is_relative path = not (String.starts_with ~prefix:"/" path)

let is_implicit path =
  is_relative path
  && not (String.starts_with ~prefix:"./" path || String.starts_with ~prefix:"../" path)

(* Suffixes *)

let drop_last count path = String.sub path 0 (String.length path - count)
let check_suffix path suffix = String.ends_with ~suffix path

let chop_suffix_opt ~suffix path =
  if check_suffix path suffix then Some (drop_last (String.length suffix) path) else None

let chop_suffix path suffix =
  match chop_suffix_opt ~suffix path with
  | Some stem -> stem
  | None -> invalid_arg "Filename.chop_suffix"

(* Moves [stop] back over the characters that pass the test. *)
let rec back_over accepts path stop =
  if stop > 0 && accepts path.[stop - 1] then back_over accepts path (stop - 1) else stop

(* The dots that start a name begin no extension. *)
let extension path =
  let size = String.length path in
  let dot = back_over (fun c -> c <> '.' && c <> '/') path size - 1 in
  let stem_end =
    if dot >= 0 && path.[dot] = '.' then back_over (fun c -> c = '.') path dot else 0
  in
  if stem_end = 0 || path.[stem_end - 1] = '/' then "" else String.sub path dot (size - dot)

let remove_extension path = drop_last (String.length (extension path)) path

let chop_extension path =
  if extension path = "" then invalid_arg "Filename.chop_extension" else remove_extension path

(* Components *)

let back_over_slashes = back_over (fun c -> c = '/')

let last_component path =
  let stop = back_over_slashes path (String.length path) in
  (back_over (fun c -> c <> '/') path stop, stop)

let basename path =
  match last_component path with
  | _, 0 -> if path = "" then "." else "/"
  | start, stop -> String.sub path start (stop - start)

let dirname path =
  match back_over_slashes path (fst (last_component path)) with
  | 0 -> if is_relative path then "." else "/"
  | stop -> String.sub path 0 stop

(* Shell commands *)

let quote text = "'" ^ String.concat "'\\''" (String.split_on_char '\'' text) ^ "'"

let quote_command program ?stdin ?stdout ?stderr arguments =
  let redirect operator = function Some path -> operator ^ quote path | None -> "" in
  String.concat " " (List.map quote (program :: arguments))
  ^ redirect " <" stdin ^ redirect " >" stdout
  ^ if stderr <> None && stderr = stdout then " 2>&1" else redirect " 2>" stderr

(* Temporary files *)

external entropy : unit -> int array = "caml_sys_random_seed"
external hash : int -> int -> int -> int array -> int = "caml_hash"
external format_int : string -> int -> string = "caml_format_int"

let temp_dir_name = ref (match Sys.getenv_opt "TMPDIR" with Some dir -> dir | None -> "/tmp")
let get_temp_dir_name () = !temp_dir_name
let set_temp_dir_name dir = temp_dir_name := dir
let names_drawn = ref 0

(* [create] must fail if the path exists. *)
let with_fresh_path dir prefix suffix create =
  let rec attempt retries =
    incr names_drawn;
    let number = hash 100 100 !names_drawn (entropy ()) land 0xFFFFFF in
    let path = concat dir (prefix ^ format_int "%06x" number ^ suffix) in
    try (path, create path) with Sys_error _ when retries > 0 -> attempt (retries - 1)
  in
  attempt 20

let open_temp_file ?(mode = [ Open_text ]) ?(perms = 0o600) ?(temp_dir = !temp_dir_name) prefix
    suffix =
  with_fresh_path temp_dir prefix suffix
    (open_out_gen (Open_wronly :: Open_creat :: Open_excl :: mode) perms)

let temp_file ?temp_dir prefix suffix =
  let path, channel = open_temp_file ?temp_dir prefix suffix in
  close_out channel;
  path

let temp_dir ?(temp_dir = !temp_dir_name) ?(perms = 0o700) prefix suffix =
  fst (with_fresh_path temp_dir prefix suffix (fun path -> Sys.mkdir path perms))
