module rec Event : sig
  type t = ..
  type t += Key of { code : int; mutable seen : bool }
  type state = Idle | Busy of { since : int }
  exception Stop of state
  val handle : t -> string
end = struct
  type t = ..
  type t += Key of { code : int; mutable seen : bool }
  type state = Idle | Busy of { since : int }
  exception Stop of state

  let handle = function
    | Event.Key key when not key.seen -> key.seen <- true; "key " ^ string_of_int key.code
    | Mouse.Click -> ( try Mouse.stop () with Stop (Event.Busy { since }) -> string_of_int since)
    | Key _ -> "again"
    | _ -> "unknown"
end
and Mouse = struct
  type Event.t += Click
  let stop () = raise (Event.Stop (Busy { since = 9 }))
end

let key = Event.Key { code = 1; seen = false }
let () = List.iter (fun event -> print_endline (Event.handle event)) [ key; key; Mouse.Click ]
