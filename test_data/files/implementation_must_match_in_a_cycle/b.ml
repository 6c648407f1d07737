type t = int
let use () = A.get () + 1
