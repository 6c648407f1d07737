(* Polymorphic comparison and hashing, in sorts, association lists and tables. *)
type shape = Dot | Box of int * int | Named of string * shape

let next seed = ((seed * 1103515245) + 12345) land 0x3FFFFFFF

let rec shape seed =
  match (seed lsr 10) mod 4 with
  | 0 -> Dot
  | 1 -> Named ("n" ^ string_of_int ((seed lsr 14) mod 50), shape (next seed))
  | _ -> Box ((seed lsr 12) mod 40, (seed lsr 20) mod 40)

module Shapes = Set.Make (struct
  type t = int * shape

  let compare = compare
end)

let () =
  let seed = ref 7 and total = ref 0 in
  let draw index = seed := next !seed; (index mod 7, shape !seed) in
  for _ = 1 to 8 do
    let items = List.init 10_000 draw in
    let distinct = List.sort_uniq compare items and sorted = Array.of_list items in
    Array.sort compare sorted;
    let table = Hashtbl.create 16 and front = List.filteri (fun i _ -> i < 100) items in
    List.iter (fun item -> Hashtbl.replace table item (List.mem item front)) items;
    let largest = List.fold_left max (0, Dot) items in
    total := !total + List.length distinct + Hashtbl.length table + fst largest + fst sorted.(99);
    total := !total + Shapes.cardinal (Shapes.of_list items)
  done;
  Printf.printf "%d\n" !total
