(* A marked function builds its constructor before the call, which then takes no stack. *)
let note text value = print_string text; value

let[@tail_mod_cons] rec marked = function
  | [] -> note "." []
  | x :: rest -> note "h" x :: note "t" () :: marked rest

let rec plain = function [] -> note "." [] | x :: rest -> note "h" x :: plain rest
let () = ignore (marked [ (); () ]); print_newline (); ignore (plain [ (); () ]); print_newline ()

type tree = Leaf of int | Node of tree * tree

let rec leftwards = function
  | Leaf n -> print_int n; Leaf n
  | Node (left, right) -> Node ((leftwards [@tailcall]) left, leftwards right)
[@@tail_mod_cons]

let[@tail_mod_cons] rec rightwards = function
  | Leaf n -> print_int n; Leaf n
  | Node (left, right) -> Node ((rightwards [@tailcall false]) left, rightwards right)

let () =
  let tree = Node (Node (Leaf 1, Leaf 2), Leaf 3) in
  Printf.printf " %b\n" (leftwards tree = tree);
  Printf.printf " %b\n" (rightwards tree = tree)

(* Local functions that capture, call each other, and pass through handlers and strings. *)
let evens_and_negated_odds limit =
  let[@tail_mod_cons] rec even n = if n > limit then [] else float n :: odd (n + 1)
  and[@tail_mod_cons] odd n =
    match if n mod 3 = 0 then raise Exit else string_of_int n with
    | "5" -> even (n + 1)
    | _ -> -.float n :: even (n + 1)
    | exception Exit -> 0. :: even (n + 1)
  in
  even 0

let () = List.iter (Printf.printf "%g ") (evens_and_negated_odds 8); print_newline ()

type chain = { value : int; next : chain option }

let[@tail_mod_cons] rec chain n = if n = 0 then None else Some { value = n; next = chain (n - 1) }
let rec sum total = function None -> total | Some { value; next } -> sum (total + value) next
let () = Printf.printf "%d\n" (sum 0 (chain 1000))

(* The order of the other fields, in the first call and in the later ones. *)
type wide = End | Wide of unit * unit * wide * unit

let[@tail_mod_cons] rec wide n =
  if n = 0 then End else Wide (note "a" (), note "b" (), Wide (note "1" (), (), wide (n - 1), note "2" ()), note "c" ())

let () = ignore (wide 2); print_newline ()
