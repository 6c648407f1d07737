let around name f x = if Main.is_verbose () then print_endline name; f x
let plus_one x = ignore (Main.is_verbose ()); x + 1
