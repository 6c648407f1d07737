open Effect
open Effect.Deep

type _ Effect.t += Ask : int t | Tell : string -> unit t | Echo : 'a -> 'a t | Quit : 'a t

(* Each case learns what its effect gives. *)
let answered body =
  match body () with
  | result -> "returned " ^ result
  | exception Failure reason -> "failed " ^ reason
  | effect Ask, k -> continue k 20
  | effect Echo x, k -> continue k x
  | effect Tell "fail", k -> discontinue k (Failure "on request")
  | effect Quit, _ -> "quit"

let () =
  List.iter
    (fun body -> print_endline (answered body))
    [ (fun () -> string_of_int (perform Ask + perform (Echo 1)) ^ perform (Echo "!"));
      (fun () -> perform (Tell "fail"); "unreached");
      (fun () -> perform Quit) ]

(* An effect that no case takes, or whose guard fails, goes to the next handler. *)
let () =
  try
    try List.iter (fun word -> perform (Tell word)) [ "a"; "long"; "b" ]
    with effect Tell word, k when String.length word > 1 -> print_endline ("inner " ^ word); continue k ()
  with effect Tell word, k -> print_endline ("outer " ^ word); continue k ()

let () =
  match (try perform Ask with effect Quit, _ -> 0) with
  | _ -> ()
  | exception Unhandled Ask -> print_endline "unhandled"

(* The cases themselves run outside their handler. *)
let () =
  let inner () = match 1 with n -> n + perform Ask | effect Ask, k -> continue k 1000 in
  print_endline (answered (fun () -> string_of_int (inner ())))

(* One case may be for a value and an exception, and an exception without a case escapes. *)
let find body = match body () with Some n -> n | None | (exception Not_found) -> 0 | effect Ask, k -> continue k 7

let () =
  Printf.printf "%d %d %d\n" (find (fun () -> Some (perform Ask))) (find (fun () -> None))
    (find (fun () -> raise Not_found));
  try ignore (find (fun () -> raise Exit)) with Exit -> print_endline "escaped"

(* The guard sees the outer [k]. *)
let () =
  let k = true and total = ref 0 in
  (try for _ = 1 to 100_000 do total := !total + perform Ask done
   with effect Ask, k when k -> continue k 2);
  Printf.printf "%d\n" !total
