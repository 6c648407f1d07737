(* Nothing runs if the program declares a primitive that does not exist, even one that it never calls. *)
external launch : int -> unit = "caml_launch_rocket" (* error *)

let _unreached () =
  let open struct external abort : unit -> unit = "caml_abort_launch" end in (* error *)
  abort ()

(* A signature only describes. *)
module type LANDING = sig external land_safely : unit -> unit = "caml_land" end

let () = print_endline "counting down"; launch 3
