let count () = Ids.Map.cardinal Ids.Map.empty
let () = print_int (Ids.count ()); print_newline ()
