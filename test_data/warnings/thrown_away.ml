(* flags: --format short *)
(* Each line that must have a warning ends with OCaml's number for it. *)
let progress () = Printf.printf "%d of %d\n" 1; print_newline () (* 5 *)
let count c = for i = 1 to 3 do c = ref i done (* 10 *)
let sorted l = List.sort compare l; l (* 10 *)
let _ = List.iter print_int (* 5 *)
let piped () = List.map succ |> ignore (* 5 *)
let matched () = match List.map succ with _ -> () (* 5 *)
let branch b = (if b then succ else ( + ) 1); () (* 5 10 *)
let late f = f 1; f 2 + 1 (* 10 *)
let late_call f = ignore (f 1); f 1 2 (* 5 *)
let gone () = (print_newline (); raise Exit); print_newline () (* 21 *)

let meant () = ignore (List.map succ : _ -> _); ignore succ; ignore (succ 1)
let _named = List.iter print_int
let unknown f = f (); ()
let endless () = while true do () done; assert false
let quiet () = (succ 1 [@warning "-10"]); ()

type nothing = unit
let abbreviated (f : int -> nothing) = f 1; ()

type _ kind = Unit : unit kind | Int : int kind
let refined (type a) (kind : a kind) (f : int -> a) =
  match kind with
  | Unit -> f 1; ()
  | Int -> f 1; () (* 10 *)
