let () = print_endline (String.concat " " (Rock.beats 4))
