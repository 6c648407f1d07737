let row name show draw =
  print_string name;
  for _ = 1 to 6 do print_string (" " ^ show (draw ())) done;
  print_newline ()

let () =
  row "default" string_of_int Random.bits;
  Random.init 7;
  List.iter (fun bound -> row "int" string_of_int (fun () -> Random.int bound))
    [ 1; 10; 0x2AAA_AAAA; 0x3FFF_FFFF ];
  List.iter (fun bound -> row "full_int" string_of_int (fun () -> Random.full_int bound))
    [ 9; 0x4000_0000; 0x7FFF_FFFF; 0x8000_0000; max_int / 3 * 2 ];
  List.iter
    (fun (min, max) -> row "int_in_range" string_of_int (fun () -> Random.int_in_range ~min ~max))
    [ (-3, 3); (0, 0x3FFF_FFFF); (-0x4000_0000, 5); (-0x4000_0001, 5); (-0x8000_0000, 0x1000_0000);
      (1 lsl 40, 1 lsl 41);
      (-0x5000_0000, -0x4800_0000); (min_int, 9); (min_int, max_int) ];
  row "int32" Int32.to_string (fun () -> Random.int32 0x5555_5555l);
  row "int64" Int64.to_string (fun () -> Random.int64 0x5555_5555_5555_5555L);
  row "nativeint" Nativeint.to_string (fun () -> Random.nativeint 1000n);
  List.iter
    (fun (min, max) ->
      row "int32_in_range" Int32.to_string (fun () -> Random.int32_in_range ~min ~max))
    [ (-5l, 5l); (Int32.min_int, 7l); (0l, Int32.max_int) ];
  List.iter
    (fun (min, max) ->
      row "int64_in_range" Int64.to_string (fun () -> Random.int64_in_range ~min ~max))
    [ (-5L, 5L); (Int64.min_int, 7L) ];
  row "nativeint_in_range" Nativeint.to_string
    (fun () -> Random.nativeint_in_range ~min:(-9n) ~max:9n);
  row "bits32" Int32.to_string Random.bits32;
  row "float" (Printf.sprintf "%h") (fun () -> Random.float 3.);
  row "bool" string_of_bool Random.bool;
  let saved = Random.get_state () and child = Random.split () in
  row "child" Int64.to_string (fun () -> Random.State.bits64 child);
  Random.set_state saved;
  row "restored" Nativeint.to_string Random.nativebits;
  let text = Random.State.(to_binary_string (make [| 1; -2; 3 |])) in
  Printf.printf "%S %d\n" text Random.State.(bits (of_binary_string text));
  try ignore (Random.int 0) with Invalid_argument message -> print_endline message
