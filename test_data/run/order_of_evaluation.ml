(* Operands run in the order of OCaml's bytecode. *)
let say name value = print_string name; value
let line title run = print_string (title ^ ": "); ignore (run ()); print_newline ()

type point = { x : int; mutable y : int; z : int }
type shape = Pair of int * int | Inline of { first : int; second : int }
exception Both of int * int

let add3 a b c = a + b + c
let staged a = print_string "<call>"; fun b -> a + b
let labelled ~a ~b c = a + b + c

let () =
  line "known call" (fun () -> add3 (say "a" 1) (say "b" 2) (say "c" 3));
  line "unknown call" (fun () -> (say "f" add3) (say "a" 1) (say "b" 2) (say "c" 3));
  line "surplus" (fun () -> staged (say "a" 1) (say "b" 2));
  line "bracketed" (fun () -> (staged (say "a" 1)) (say "b" 2));
  line "operator" (fun () -> say "a" 1 + (say "b" 2 * say "c" 3));
  line "pipe" (fun () -> say "x" 1 |> add3 (say "a" 1) (say "b" 2));
  line "at" (fun () -> say "f" succ @@ say "x" 1);
  line "labels" (fun () -> labelled (say "c" 3) ~b:(say "b" 2) ~a:(say "a" 1));
  line "tuple" (fun () -> (say "a" 1, say "b" 2, say "c" 3));
  line "let tuple" (fun () -> let a, b = (say "a" 1, say "b" 2) in a + b);
  line "match tuple" (fun () -> match (say "a" 1, say "b" 2) with a, b -> a + b);
  line "match or raise" (fun () ->
      match (say "a" 1, say "b" 2) with a, b -> a + b | exception Exit -> 0);
  line "constructor" (fun () -> Pair (say "a" 1, say "b" 2));
  line "exception" (fun () -> Both (say "a" 1, say "b" 2));
  line "list" (fun () -> [ say "a" 1; say "b" 2; say "c" 3 ]);
  line "array" (fun () -> [| say "a" 1; say "b" 2; say "c" 3 |]);
  line "record" (fun () -> { z = say "z" 1; x = say "x" 2; y = say "y" 3 });
  line "inline record" (fun () -> Inline { second = say "2" 2; first = say "1" 1 });
  line "with" (fun () -> { (say "base" { x = 1; y = 2; z = 3 }) with x = say "x" 0; z = say "z" 0 });
  line "set field" (fun () -> (say "r" { x = 1; y = 2; z = 3 }).y <- say "v" 0);
  line "assign" (fun () -> say "r" (ref 0) := say "v" 1);
  line "set element" (fun () -> (say "a" [| 0 |]).(say "i" 0) <- say "v" 1);
  line "let and" (fun () -> let a = say "a" 1 and b = say "b" 2 in a + b);
  line "and, or" (fun () -> (say "a" true && say "b" false) || say "c" true || say "d" true);
  line "renamed and" (fun () -> let both = ( && ) in both (say "a" false) (say "b" true));
  line "for" (fun () -> for _ = say "from" 1 to say "to" 0 do () done);
  line "let rec" (fun () ->
      let rec a = say "a" 1 :: b and n = say "n" 0 and b = say "b" 2 :: a in
      n + List.hd b)

let ( let* ) value rest = print_string "<let>"; rest value
let ( and* ) left right = print_string "<and>"; (left, right)

let () =
  line "binding operators" (fun () ->
      let* a = say "a" 1 and* b = say "b" 2 and* c = say "c" 3 in
      print_int ((100 * a) + (10 * b) + c))

module Join (_ : sig end) (_ : sig end) = struct let () = print_endline "body" end
module _ = Join (struct let () = print_string "A" end) (struct let () = print_string "B" end)
