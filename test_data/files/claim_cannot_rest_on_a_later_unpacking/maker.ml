let install () = Slot.cell := (module struct type 'a t = 'a list Opened.t end) (* error *)

module Honest : Slot.S = struct type 'a t = 'a list Plain.t end
