(* The shell's parent is this program. *)
let send name = ignore (Sys.command ("kill -" ^ name ^ " $PPID"))

(* The signal comes once the command has returned, and this file has been removed. *)
let send_later name =
  let file = Filename.temp_file "signal" "" in
  let wait = "while [ -e " ^ Filename.quote file ^ " ]; do sleep 0.01; done" in
  ignore (Sys.command ("(" ^ wait ^ "; kill -" ^ name ^ " $PPID) &"));
  Sys.remove file

let describe = function
  | Sys.Signal_default -> "default"
  | Signal_ignore -> "ignored"
  | Signal_handle _ -> "handled"

let () =
  let seen = ref [] in
  print_endline (describe (Sys.signal Sys.sigusr1 (Signal_handle (fun n -> seen := n :: !seen))));
  send "USR1";
  send "USR1";
  Printf.printf "%b\n" (!seen = [ Sys.sigusr1; Sys.sigusr1 ]);
  print_endline (describe (Sys.signal Sys.sigusr1 Signal_ignore));
  send "USR1";
  Printf.printf "%d\n" (List.length !seen);
  print_endline (describe (Sys.signal Sys.sigusr1 Signal_default))

(* A handler is not entered again while it runs. *)
let () =
  let count = ref 0 in
  let handler _ =
    incr count;
    print_endline "enter";
    if !count = 1 then send "USR2";
    print_endline "leave"
  in
  Sys.set_signal Sys.sigusr2 (Signal_handle handler);
  send "USR2";
  while !count < 2 do Sys.poll_actions () done

(* A loop that neither allocates nor calls is stopped, and keeps its floats. *)
let () =
  let stop = ref false and sum = ref 0.5 in
  Sys.set_signal Sys.sigterm (Signal_handle (fun _ -> Gc.full_major (); stop := true));
  send_later "TERM";
  while not !stop do sum := !sum *. 1. done;
  Printf.printf "%g\n" !sum

let () =
  Sys.catch_break true;
  let rec forever n = forever (n + 1) in
  (try send_later "INT"; forever 0 with Sys.Break -> print_endline "break");
  (try send_later "INT"; forever 0 with Sys.Break -> print_endline "break again");
  Sys.catch_break false

let () =
  List.iter
    (fun number ->
      try Sys.set_signal number Signal_ignore
      with Sys_error reason | Invalid_argument reason -> print_endline reason)
    [ Sys.sigkill; 0; 65; -29; min_int ]
