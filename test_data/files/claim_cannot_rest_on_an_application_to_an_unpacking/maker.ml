let install () = Slot.cell := (module struct type 'a t = 'a list Main.N.t let id = Main.id end) (* error *)
