let text = String.init 1_000_000 (fun i -> Char.chr (i land 255))

let () =
  for _ = 1 to 100 do ignore (Digest.string text); ignore (Digest.BLAKE256.string text) done;
  print_endline Digest.BLAKE512.(to_hex (string text))
