let alike = function x, 0 | 0, x -> x | _ -> 0
let alias_is_retyped : int option -> string option = function None as none -> none | Some _ -> None
let one_side = function Some x | None -> x (* error *)
let twice (x, x) = x (* error *)
let two_types : int * string -> unit = function x, "" | 0, x -> ignore x | _ -> () (* error *)
let alias_keeps_its_payload : int option -> string option = function Some _ as s -> s | None -> None (* error *)
let alias_of_a_cell : 'a list ref -> unit = function { contents = [] } as r -> r := [ 1 ]; r := [ "" ] | _ -> () (* error *)
