type t = int
let of_a _ = 2
let () = print_endline "b"
