let ( let* ) = Option.bind
let ( and* ) a b = match (a, b) with Some a, Some b -> Some (a, b) | _ -> None
let ( .%{} ) = Hashtbl.find_opt
let ( .%{}<- ) = Hashtbl.replace
let ( .@(;..) ) grid indices = grid.(indices.(0)).(indices.(1))

let sum table a b =
  let* a = table.%{a} and* b = table.%{b} in
  Some (a + b)

let show table a b =
  match Option.get (sum table a b) with
  | n -> Printf.printf "%d\n" n
  | exception Invalid_argument _ -> print_endline "missing"

let () =
  let table = Hashtbl.create 2 in
  table.%{"a"} <- 1;
  table.%{"b"} <- [| [| 0; 2 |] |].@(0; 1);
  show table "a" "b";
  show table "a" "c"
