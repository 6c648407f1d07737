(* Nothing runs if the program needs a primitive that does not exist. *)
external launch : int -> unit = "caml_launch_rocket"

let () = print_endline "counting down"; launch 3
