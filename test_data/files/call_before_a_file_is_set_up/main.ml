let () = Printf.printf "%b\n" (App.lookup "twice")
