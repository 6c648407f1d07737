(* Only the last line has a warning. *)
let y = Some 1
let bracketed = (function[@warning "-8"] Some x -> x) y
let twice = ((match[@warning "-8"] y with Some x -> x))
let block = begin match[@warning "-8"] y with Some x -> x end
let after = ((function Some x -> x) [@warning "-8"]) y
let constrained = ((function[@warning "-8"] Some x -> x) : int option -> int)
let beside = ((function[@warning "-8"] Some x -> x), function Some x -> x)
