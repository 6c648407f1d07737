let () = print_endline "b starts"
let double = print_endline "b.double"; 2 * A.base
