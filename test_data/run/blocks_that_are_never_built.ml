(* Tuples that are only taken apart, and closures that are only called, allocate nothing. *)
let ordered x y =
  let low, high = if x < y then (x, y) else if x = y then (0, 0) else (y, x) in
  high - low

let by_name name n =
  let a, b = match name with "left" -> (n, 1) | "right" -> (1, n) | _ -> raise Exit in
  a - b

let guarded x y = match (10 / x, y) with 10, z | z, 0 -> z | a, b -> a + b | exception _ -> -1

let counted n =
  let total = ref 0 in
  let add k = total := !total + k in
  let add_times k = add (k * n) in
  if n > 0 then add_times 2 else add 1;
  !total

let chosen_cell first =
  let cell = if first then ref 1 else ref 2 in
  for _ = 1 to 3 do incr cell done;
  !cell

let words work =
  let before = Gc.minor_words () in
  work ();
  Gc.minor_words () -. before

let show name f =
  let results = Array.make 3 0 in
  let allocated = words (fun () -> for i = 0 to 2 do results.(i) <- f i done) -. words ignore in
  Printf.printf "%s: %d %d %d in %g words\n" name results.(0) results.(1) results.(2) allocated

let () =
  show "ordered" (ordered 1);
  show "by name" (by_name "right");
  show "guarded" (fun x -> guarded x 7);
  show "counted" counted;
  show "chosen cell" (fun n -> chosen_cell (n = 1))

(* One that escapes, or that comes from inside a handler, is still built. *)
let escaping first =
  let cell = if first then ref 1 else ref 2 in
  let bump () = incr cell in
  bump ();
  List.iter bump [ (); () ];
  let a, b = try if first then raise Exit else (!cell, 1) with Exit -> (!cell, 2) in
  (10 * a) + b

let () = Printf.printf "%d %d\n" (escaping true) (escaping false)

(* A partial application evaluates its arguments once, from the right. *)
let note n = print_int n; n
let three a b c = (100 * a) + (10 * b) + c
let () = List.iter (Printf.printf " %d") (List.map (three (note 1) (note 2)) [ 3; 4 ]); print_newline ()
