(* flags: --no-labels *)
let subtract ~left ~right = left - right
let _ = subtract ~right:1 ~left:2 (* error *)
let scale ?(by = 2) x = by * x
let _ : (int option -> int -> int) list = (fun (it : (?by:int -> int -> int) list) -> it) [ scale ] (* error *)
