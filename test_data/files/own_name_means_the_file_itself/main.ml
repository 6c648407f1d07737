let () = print_endline (string_of_int (Main.double 21))
let double n = 2 * n
