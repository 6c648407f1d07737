(* The report names the place that raised, and the calls on each fiber that the exception left. *)
open Effect.Deep

type _ Effect.t += Lost : int -> int Effect.t

let inner () = 1 + Effect.perform (Lost 7)
let middle () = 1 + match_with inner () { retc = Fun.id; exnc = raise; effc = (fun _ -> None) }
let () = print_int (try_with middle () { effc = (fun _ -> None) })
