type empty = |
module rec Absurd : sig val get : unit -> empty end = Absurd

let () = print_endline (match Absurd.get () with _ -> .)
