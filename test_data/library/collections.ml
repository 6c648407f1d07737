module S = Set.Make (Int)
module M = Map.Make (Int)

let say = Printf.printf
let set s = S.iter (say "%d ") s; say "\n"
let map m = M.iter (say "%d:%d ") m; say "\n"
let draw count = List.init count (fun _ -> Random.int 40)

let () =
  for _ = 1 to 4 do
    let a = S.of_list (draw 20) in
    let b = List.fold_right S.add (draw 12) S.empty in
    let below, present, above = S.split 20 a in
    List.iter set
      [ S.union a b; S.inter a b; S.diff a b; below; above; S.map (fun x -> x / 3) a;
        S.filter (fun x -> x mod 2 = 0) b ];
    say "%b %b %b %d %d %d\n" present (S.subset below a) (S.disjoint a b) (S.compare a b)
      (S.choose a) (S.find_first (fun x -> x > 9) a);
    assert (S.add (S.min_elt a) a == a && S.remove 99 a == a && S.filter (fun _ -> true) a == a);
    let m = M.of_list (List.mapi (fun i key -> (key, i)) (draw 10)) in
    let n = M.of_seq (Seq.map (fun key -> (key, key)) (S.to_rev_seq b)) in
    List.iter map
      [ M.union (fun _ x y -> Some (x + y)) m n;
        M.merge (fun _ x y -> if y = None then x else None) m n;
        M.update (fst (M.max_binding m)) (Option.map succ) m; M.of_seq
          (M.to_seq_from 20 m); M.filter_map (fun k v -> if k > v then Some (-v) else None) m ];
    ignore (M.mapi (fun key _ -> say "%d " key) m)
  done

(* The order of iteration shows through growth, shadowing and removal. *)
let () =
  let table = Hashtbl.create 1 in
  let show table = Hashtbl.iter (say "%d:%d ") table; say "\n" in
  List.iteri (fun i key -> Hashtbl.add table key i) (draw 70);
  List.iter (Hashtbl.remove table) (draw 20);
  List.iter (fun key -> Hashtbl.replace table key 0) (draw 5);
  show table;
  Hashtbl.filter_map_inplace (fun key n -> if key mod 3 = 0 then None else Some (n + 1)) table;
  show (Hashtbl.copy table);
  show (Hashtbl.of_seq (Hashtbl.to_seq table));
  show (Hashtbl.rebuild table);
  let stats = Hashtbl.stats table in
  say "%d %d %d\n" stats.num_bindings stats.num_buckets stats.max_bucket_length;
  say "%d %d %d\n" (Hashtbl.hash "text") (Hashtbl.hash (1, 2.5, [ 'c' ]))
    (Hashtbl.seeded_hash 3 (Some 1L));
  let module Names = Hashtbl.Make (String) in
  let names = Names.create 1 in
  List.iter (fun name -> Names.add names name (String.length name))
    [ "one"; "three"; "one"; "four" ];
  Names.iter (say "%s:%d ") names;
  say "%d\n" (List.length (Names.find_all names "one"))

let () =
  let queue =
    Queue.of_seq (List.to_seq [ 1; 2 ]) and other = Queue.create () and stack = Stack.create ()
  in
  Queue.add 0 other;
  Queue.transfer queue other;
  Queue.iter (fun x -> Stack.push x stack) other;
  Stack.drop stack;
  Stack.iter (say "%d ") stack;
  say "%d %d\n" (Queue.length queue) (Queue.peek other);
  try ignore (Queue.take queue) with Queue.Empty -> say "empty\n"
