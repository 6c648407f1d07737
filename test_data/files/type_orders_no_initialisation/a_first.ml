let (_ : Report.line option) = None
let () = print_endline "first"
