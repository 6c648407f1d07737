module View = struct let x = 1 end
module View = struct include View let y = x end (* error *)

let z = View.x
