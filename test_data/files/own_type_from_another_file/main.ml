let () = Printf.printf "%d\n" (Id.next Log.start)
