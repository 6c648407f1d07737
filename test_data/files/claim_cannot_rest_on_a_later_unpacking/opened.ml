let () = Start.run ()

include (val !Slot.cell)
