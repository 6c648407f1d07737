let () =
  let path = Filename.temp_file "seeks" "" and total = ref 0 in
  Out_channel.with_open_bin path (fun out -> output_string out (String.init 50_000 (fun i -> Char.chr (i land 255))));
  In_channel.with_open_bin path (fun source ->
    for i = 1 to 5_000_000 do seek_in source (i * 7 mod 50_000); total := !total + input_byte source done);
  Sys.remove path;
  print_int !total
