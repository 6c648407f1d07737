let () = print_endline "b"
let x = A.x + 1
