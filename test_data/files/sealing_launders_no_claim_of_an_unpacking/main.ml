let () = Start.run ()

module M = (val !Slot.cell)
module Sealed : Slot.S = struct type 'a t = 'a list M.t end

(* It has the very signature of the package, and yet its claim must be proved. *)
let install () = Slot.cell := (module Sealed) (* error *)
