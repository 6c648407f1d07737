type t = int
let first = 1
let hidden = 2
let show () = string_of_int (Spy.get () + hidden)
