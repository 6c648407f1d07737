(* The row of each cell holds its own argument's type, though the cell lies in a hidden module. *)
module Numbers = Boxes.Make (struct type t = int let item = 1 end)
module Words = Boxes.Make (struct type t = string let item = "one" end)

let across () = Words.Box.cell := !Numbers.Box.cell (* error *)
let within () = Words.Box.cell := !Words.Box.cell
