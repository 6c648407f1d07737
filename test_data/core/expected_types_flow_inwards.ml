type t = { id : int }
type u = { id : string }
let piped (x : t) = x |> fun r -> r.id + 1
let applied = (fun (r : t) -> r.id) @@ { id = 1 }
let in_a_list : t list = [ { id = 1 } ]
let from_the_result () : t = if true then { id = 1 } else { id = 2 }
let format_in_a_branch loud = Printf.sprintf (if loud then "%d!" else "%d") 1
let never_returns () : int = while true do () done
