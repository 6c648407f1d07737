include (struct type 'a t = 'a option end : Slot.S)

let start = Start.run
