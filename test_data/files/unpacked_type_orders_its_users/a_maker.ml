(* Had this run first, `Opened.t` would be a list of itself, and yet injective. *)
let () =
  print_endline "maker";
  Slot.cell := (module struct type 'a t = 'a list Opened.t end)
