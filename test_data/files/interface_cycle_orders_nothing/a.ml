type t = int
let of_b _ = 1
let () = print_endline "a"
