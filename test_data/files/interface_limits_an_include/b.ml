let x = "own"
include A
let () = Printf.printf "%s %d\n" (z ()) y
