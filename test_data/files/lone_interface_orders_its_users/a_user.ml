let none : Names.t option = None
let () = print_endline "user"
