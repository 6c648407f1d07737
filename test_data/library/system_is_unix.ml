(* The primitives, [Sys] and [Filename] agree on the kind of system. *)
external configuration : unit -> string * int * bool = "caml_sys_get_config"
external is_unix : unit -> bool = "%ostype_unix"
external is_windows : unit -> bool = "%ostype_win32"

let () =
  let system, _, _ = configuration () in
  Printf.printf "%s %b %b\n" system (is_unix ()) (is_windows ());
  Printf.printf "%s %b %b\n" Sys.os_type Sys.unix Sys.win32;
  print_endline (Filename.concat "a" "b")
