(* Each form of pattern takes the first case that fits. *)
let show items f = print_endline (String.concat " " (List.map f items))

type tree = Leaf | Mark | Node of tree * int * tree | Boxed of { mutable size : int; name : string }
type meters = Meters of float [@@unboxed]
type wrapper = { inside : int option } [@@unboxed]

let () =
  show [ Leaf; Mark; Node (Leaf, 1, Leaf); Node (Node (Leaf, 2, Leaf), 3, Mark);
         Node (Mark, 4, Node (Leaf, 5, Leaf)); Boxed { size = 0; name = "a" }; Boxed { size = 6; name = "b" } ]
    (function
      | Leaf | Mark -> "constant"
      | Node (Node (_, n, _), _, _) | Node (_, _, Node (_, n, _)) -> string_of_int n
      | Node _ -> "node"
      | Boxed { size = 0; name } -> name
      | Boxed box -> box.size <- box.size + 1; string_of_int box.size);
  show [ 'a'; 'Q'; '5'; '_'; '\255' ] (function
    | 'a' .. 'z' | 'A' .. 'Z' -> "letter"
    | '0' .. '9' as digit when digit > '3' -> "high"
    | '\128' .. '\255' -> "wide"
    | _ -> "other");
  show [ ""; "if"; "iff"; "then" ] (function "" -> "empty" | "if" | "then" -> "keyword" | name -> name);
  show [ min_int; -1; 0; 1000; 7 ] (function -1 -> "minus" | 0 -> "zero" | 1000 -> "k" | _ -> "?");
  show [ 0.; -0.; 1.5; nan ] (function 0. -> "zero" | 1.5 -> "half" | _ -> "?");
  show [ (1l, 2L); (1l, 3L); (2l, 2L) ] (function 1l, 2L -> "both" | _, 2L -> "second" | _ -> "?");
  show [ [||]; [| 1. |]; [| 1.; 2. |]; [| 3.; 2. |]; [| 1.; 2.; 3. |] ] (function
    | [||] -> "none"
    | [| x |] | [| 1.; x |] -> string_of_float x
    | _ -> "?");
  show [ (Meters 1., { inside = None }); (Meters 2., { inside = Some 3 }) ] (function
    | Meters m, { inside = None } -> string_of_float m
    | _, { inside = Some n } -> string_of_int n);
  show [ ([], [ 1 ]); ([ 2 ], []); ([ 3 ], [ 4 ]); ([ 5; 6 ], [ 4 ]) ] (fun (a, b) ->
      match (a, b) with
      | [], rest | rest, [] -> string_of_int (List.hd rest)
      | [ x ], y :: _ when x < y -> "less"
      | whole -> string_of_int (List.length (fst whole)))

type warm = [ `Red | `Orange of int ]

let () =
  show [ `Red; `Orange 1; `Blue; `Grey 0; `Grey 2; `Other "x" ] (function
    | #warm -> "warm"
    | `Blue -> "blue"
    | `Grey 0 -> "black"
    | _ -> "?")

(* A guard runs once, with the first alternative that fits. *)
let () =
  show [ (1, 2); (2, 1) ] (function
    | (x, _ | _, x) when print_string "guard "; x = 2 -> "taken"
    | _ -> "passed")

(* A suspension is forced only if its case is tried. *)
let () =
  let noisy n = lazy (print_string "forced "; n) in
  show [ (true, noisy 0); (false, noisy 1); (false, noisy 2) ] (function
    | true, _ -> "skipped"
    | false, lazy 1 -> "one"
    | false, lazy n -> string_of_int n);
  let (lazy _) = noisy 3 in
  print_newline ()

type _ term = Int : int -> int term | Text : string -> string term

let describe : type a. a term * a -> string = function
  | Int _, 0 -> "zero"
  | Text _, "" -> "blank"
  | _ -> "full"

let () = print_endline (describe (Int 1, 0) ^ describe (Text "a", "") ^ describe (Text "a", "b"))

[@@@warning "-8"]

let () =
  match (function Some n -> n) None with
  | n -> print_int n
  | exception Match_failure (_, line, _) -> Printf.printf "no case on line %d\n" line
