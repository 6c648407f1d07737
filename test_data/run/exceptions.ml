(* Extension constructors are told apart by identity, and named by their path. *)
exception Plain
exception Carrying of int * string
exception Record of { code : int; mutable hits : int }
exception Renamed = Carrying

module Outer = struct module Inner = struct exception Deep of string end end
module Make (Argument : sig end) = struct exception Fresh end
module First = Make (struct end)
module Second = Make (struct end)

let classify run =
  print_endline
    (match run () with
    | 0 | (exception Plain) -> "nothing"
    | n -> string_of_int n
    | exception Renamed (1, text) -> text
    | exception Carrying (n, _) when n > 5 -> "large"
    | exception Record r -> r.hits <- r.hits + 1; string_of_int (r.code + r.hits)
    | exception First.Fresh -> "first"
    | exception other -> Printexc.to_string other)

let () =
  classify (fun () -> 0);
  classify (fun () -> 4);
  List.iter
    (fun exn -> classify (fun () -> raise exn))
    [ Plain; Carrying (1, "one"); Renamed (9, ""); Renamed (2, "two"); Record { code = 10; hits = 1 };
      First.Fresh; Second.Fresh; Outer.Inner.Deep "down"; Exit; Queue.Empty; Not_found ]

(* A case for values is outside the handler. *)
let () = classify (fun () -> match 1 with _ -> raise Plain | exception Plain -> 1)

let rec generative depth thrower =
  let exception Local in
  if depth = 0 then thrower ()
  else try generative (depth - 1) (if depth = 2 then fun () -> raise Local else thrower) with Local -> depth

let () = classify (fun () -> generative 3 (fun () -> 0))
let () = classify (fun () -> let exception Local of int in raise (Local 3))

type event = ..
type event += Tick | Key of char
type event += Press = Key

let () =
  List.iter
    (function Press c -> print_char c | Tick -> print_string "tick" | _ -> ())
    [ Key 'k'; Tick; Press 'p' ];
  print_newline ()

let () = try assert (1 > 2) with Assert_failure (_, line, column) -> Printf.printf "%d:%d\n" line column
