let fresh n = ref n
let kept = fresh 1
let show = function Some cell -> string_of_int !cell | None -> "gone"

let weak = Weak.create 3
let[@inline never] fill () = Weak.set weak 0 (Some kept); Weak.set weak 1 (Some (fresh 2))

let () =
  fill ();
  Gc.full_major ();
  Weak.blit weak 0 weak 2 1;
  print_endline (String.concat " " (List.init 3 (fun i -> show (Weak.get weak i))));
  try Weak.set weak 3 None with Invalid_argument text -> print_endline text

(* Data keeps the next key alive, but never its own. The links are listed against their order. *)
let chain first =
  let second = fresh 20 and third = fresh 30 in
  Ephemeron.K1.[ make third third; make second third; make first second ]

let rec follow links key =
  match List.find_map (fun link -> Ephemeron.K1.query link key) links with
  | Some next when next != key -> !key :: follow links next
  | _ -> [ !key ]

module Cell = struct
  type t = int ref

  let equal = ( = )
  let hash = Hashtbl.hash
end

module Table = Ephemeron.K1.Make (Cell)
module Pairs = Ephemeron.K2.Make (Cell) (Cell)
module Cells = Weak.Make (Cell)

let links = chain kept
let table = Table.create 1
let pairs = Pairs.create 1
let set = Cells.create 1
let evens = List.init 50 (fun i -> fresh (2 * i))

let enter key = Table.replace table key [ key ]; Pairs.add pairs (kept, key) !key; Cells.add set key
let enter_odd_ones () = for i = 0 to 49 do enter (fresh ((2 * i) + 1)) done

let () =
  List.iter enter evens;
  enter_odd_ones ();
  Gc.full_major ();
  List.iter (Printf.printf "%d ") (follow links kept);
  Table.clean table;
  Printf.printf "\n%d %d %d\n" (Table.length table) (Pairs.stats_alive pairs).num_bindings (Cells.count set);
  Printf.printf "%b %b %d\n" (Table.mem table (fresh 3)) (Table.mem table (fresh 4)) (Pairs.find pairs (kept, fresh 6));
  Printf.printf "%b\n" (Cells.merge set (fresh 2) == List.nth evens 1);
  Printf.printf "%d\n" (List.length evens)

let () =
  let before = Gc.stat () in
  let held = Array.make 100_000 0 in
  let after = Gc.stat () in
  Printf.printf "%b %b %d\n" (after.live_words - before.live_words > 99_000)
    (after.major_collections > before.major_collections) (Array.length held)
