open StdLabels
open MoreLabels
module Names = Map.Make (String)
module Numbers = Set.Make (Int)

let () =
  let words = String.split_on_char "b a c a" ~sep:' ' in
  print_endline (String.concat ~sep:"," (List.sort_uniq words ~cmp:compare));
  print_endline (List.fold_right words ~init:"." ~f:( ^ ));
  let a = Array.init 4 ~f:succ in
  Array.blit ~len:2 ~src:a ~dst:a ~dst_pos:0 ~src_pos:2;
  Array.iter a ~f:print_int;
  print_endline
    (Bytes.sub_string ~len:2 ~pos:1 (Bytes.map ~f:Char.uppercase_ascii (Bytes.of_string "abcd")));
  let counts =
    List.fold_left words ~init:Names.empty ~f:(fun m key -> Names.add_to_list m ~key ~data:())
  in
  Names.iter counts ~f:(fun ~key ~data -> Printf.printf "%s%d " key (List.length data));
  let table = Hashtbl.create 1 in
  List.iteri words ~f:(fun data key -> Hashtbl.replace table ~key ~data);
  print_int (Hashtbl.fold table ~init:0 ~f:(fun ~key:_ ~data sum -> sum + data));
  let plain : Stdlib.Set.Make(Int).t = Numbers.map ~f:abs (Numbers.of_list [ -1; 1; 2 ]) in
  Numbers.iter plain ~f:(Printf.printf " %d")
