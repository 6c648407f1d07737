type first = { name : string; size : int }
type second = { name : string }
type light = Off | On
type switch = Unknown | On | Off
module Hidden = struct type t = Inside of int end

let name (r : first) = r.name
let by_its_fields = { name = "both"; size = 2 }
let latest r = r.name
let flip : light -> light = function On -> Off | Off -> On
let out_of_scope (Inside n : Hidden.t) = n

let () =
  Printf.printf "%s %s %b %d\n" (name by_its_fields) (latest { name = "one" }) (flip On = Off)
    (out_of_scope (Inside 3))
