(* Closures capture what they use, and take their arguments in any grouping. *)
let show n = Printf.printf "%d\n" n
let wide a b c d e f g h i j = List.fold_left (fun n d -> (10 * n) + d) 0 [ a; b; c; d; e; f; g; h; i; j ]
let nested a = let b = a + 1 in fun c -> let d = c + b in fun e -> a + b + c + d + e

let parity base =
  let rec even n = if n = base then true else odd (n - 1)
  and odd n = if n = base then false else (fun () -> even (n - 1)) () in
  even

let rec self_passing n = if n = 0 then 0 else List.fold_left ( + ) 1 (List.map self_passing [ n - 1 ])

let closed_local n =
  let rec count n = if n = 0 then 0 else List.hd (List.map (fun m -> 1 + count m) [ n - 1 ]) in
  count n

let rec spin n total = if n = 0 then total else n > 0 && spin (n - 1) (not total)

let () =
  show (wide 1 2 3 4 5 6 7 8 9 0);
  let three = wide 1 2 3 in
  let seven = three 4 5 6 7 in
  show (seven 0 0 0 - seven 0 0 1);
  show (nested 1 2 3);
  show (Fun.id Fun.id nested 1 2 3);
  show (Bool.to_int (parity 3 9) + self_passing 5 + closed_local 4);
  show (List.fold_left ( - ) 0 (List.map fst [ (1, ()); (2, ()) ]));
  show (Bool.to_int (spin 30_000_000 true))

(* A function's parameters are matched once it has them all. *)
let together (lazy a) b = a + b
let apart (lazy a) = fun b -> a + b

let () =
  let noisy name = lazy (print_endline name; 1) in
  let f = together (noisy "together") and g = apart (noisy "apart") in
  print_endline "applied";
  show (f 1 + g 1)
