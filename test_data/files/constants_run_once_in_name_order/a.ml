let () = print_endline "a starts"
let base = print_endline "a.base"; 1
let total = B.double + 1
let () = Printf.printf "a ends with %d\n" total
