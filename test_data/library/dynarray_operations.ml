open Dynarray

let print a = iter (Printf.printf "%d ") a; Printf.printf "(capacity %d)\n" (capacity a)

let fails f =
  try ignore (f ()); print_endline "no failure" with e -> print_endline (Printexc.to_string e)

let () =
  let a = create () in
  for i = 1 to 10 do add_last a (i * i) done;
  print a;
  Printf.printf "%d %d\n" (get_last a) (get a 2);
  remove_last a;
  set a 0 (pop_last a);
  truncate a 4;
  append_list a [ 1; 2 ];
  append a (of_array [| 3 |]);
  blit ~src:a ~src_pos:0 ~dst:a ~dst_pos:5 ~len:4;
  print a;
  fit_capacity a;
  print (mapi ( + ) a);
  print (filter (fun n -> n mod 2 = 0) a);
  print (of_seq (to_seq_rev a));
  Printf.printf "%d %b %b %d\n" (fold_right ( - ) a 0) (mem 9 a) (equal ( = ) a (copy a))
    (Option.get (find_index (( = ) 16) a));
  Printf.printf "%d %d\n" (compare Int.compare (of_list [ 9 ]) a)
    (compare Int.compare (of_list [ 2 ]) (of_list [ 1 ]));
  fails (fun () -> set (create ()) 0 1);
  fails (fun () -> truncate a 2; get a 2);
  fails (fun () -> pop_last (create ()));
  fails (fun () -> make (-1) 0);
  fails (fun () -> iter (add_last a) a);
  fails (fun () -> append a a);
  fails (fun () -> Seq.iter (add_last a) (to_seq a));
  let floats = make 2 1.5 in
  add_last floats 2.5;
  Array.iter (Printf.printf "%g ") (to_array floats)
