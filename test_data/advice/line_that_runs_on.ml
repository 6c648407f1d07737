let x = 1 (* error *)
print_int x (* error *)

let greet () =
  print_string "a" (* error *)
  print_string "b"
