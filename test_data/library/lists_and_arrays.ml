let say = Printf.printf
let ints l = List.iter (say "%d ") l; say "\n"
let traced x = say "<%d>" x; x
let fails f = try ignore (f ()); say "no failure\n" with e -> say "%s\n" (Printexc.to_string e)
let l = [ 3; 1; 4; 1; 5; 9; 2; 6 ]

let () =
  let open List in
  iter ints
    [ rev_append l [ 0 ]; concat_map (fun x -> [ x; -x ]) (take 2 l); drop 6 l;
      take_while (( <> ) 5) l; filteri (fun i _ -> i mod 3 = 0) l;
      sort_uniq Int.compare l;
      merge Int.compare [ 1; 4 ] [ 2; 3 ]; snd (fold_left_map (fun s x -> (s + x, s)) 0 l);
      map fst (remove_assoc 1 (combine l l)); fst (partition (fun x -> x > 3) l); of_seq
        (to_seq l) ];
  ints (map traced l);
  ints (init 3 traced);
  ints (filter (fun x -> traced x > 3) l);
  ints (map2 (fun x _ -> traced x) l l);
  ints (fold_right (fun x r -> traced x :: r) l []);
  iter fails
    [ (fun () -> hd []); (fun () -> nth l 8); (fun () -> nth l (-1)); (fun () -> assoc 0 []);
      (fun () -> length (combine l [])) ];
  let long = init 300_000 Fun.id in
  say "%d\n" (length (concat_map (fun x -> [ x ]) (filter (fun _ -> true) (map succ long @ long))))

(* Only the keys are compared, so the output shows where each sort leaves equal elements. *)
let () =
  let by_key (a, _) (b, _) = Int.compare a b in
  List.iter
    (fun size ->
      let items = List.init size (fun i -> (Random.int 6, i)) in
      let sorted_by sort = let a = Array.of_list items in sort by_key a; Array.to_list a in
      List.iter (fun sorted -> ints (List.map snd sorted))
        [ List.sort by_key items; List.sort_uniq by_key items; sorted_by Array.sort;
          sorted_by Array.stable_sort ])
    [ 2; 3; 4; 7; 13; 30 ]

let () =
  let open Array in
  let a = of_list l in
  blit a 0 a 2 4;
  fill a 7 1 0;
  ints (to_list (concat [ sub a 1 3; mapi ( * ) a ]));
  shuffle ~rand:Random.int a;
  ints (to_list a);
  iter (fun row -> ints (to_list row)) (init_matrix 2 2 (fun i j -> traced ((2 * i) + j)));
  List.iter fails [ (fun () -> sub a 5 5); (fun () -> make (-1) 0); (fun () -> map2 ( + ) a [||]) ]

let () =
  let open Seq in
  let show s = Stdlib.(List.iter (say "%d ") (List.of_seq (take 8 s)); say "\n") in
  List.iter show
    [ scan ( + ) 0 (ints 1); cycle (List.to_seq [ 1; 2; 3 ]); interleave (repeat 0) (ints 5);
      map_product (fun a b -> (10 * a) + b) (ints 1) (ints 1);
      map length (group ( = ) (List.to_seq [ 1; 1; 2 ]));
      concat (transpose (init 2 (fun i -> init 3 (( + ) (10 * i)))));
      sorted_merge Int.compare (iterate (( * ) 2) 1) (iterate (( * ) 3) 1); unfold
        (fun n -> if n > 0 then Some (n, n / 2) else None) 20 ];
  let remembered = memoize (map traced (take 2 (ints 0))) and single = once (return 1) in
  show remembered; show remembered; show single;
  fails (fun () -> show single)
