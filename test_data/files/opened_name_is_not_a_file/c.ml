let () = Printf.printf "%d\n" B.x
