(* Two vacuous cycles, used as one type *)
type here = here
type there = there
let move (x : here) : there = x
