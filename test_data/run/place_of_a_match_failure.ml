[@@@warning "-8"]

let after_a_parameter z = function Some x -> x + z
let in_brackets = (function Some x -> x)
let returned z = fun y -> function Some x -> x + y + z
let parameter (Some x) = x

let report f =
  try print_int (f None) with Match_failure (_, line, column) -> Printf.printf "%d:%d\n" line column

let () = List.iter report [ after_a_parameter 1; in_brackets; returned 1 2; parameter ]
