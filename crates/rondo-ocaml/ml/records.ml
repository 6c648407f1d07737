(* A module that is read by name: the names of its fields, and then those. *)
external slot : v cell array -> int -> v cell = "%array_unsafe_get"
external set_slot : v cell array -> int -> v cell -> v = "%array_unsafe_set"
let annex : int = 0xFFFF_FFFF
let position (record : v) (name : int) : int =
  let names : int array = m (slot (m record) 0) in
  let rec from (at : int) : int =
    if same (m at) (m 0) then at
    else if same (m (Stdlib.Array.unsafe_get names (Stdlib.pred at))) (m name) then at
    else from (Stdlib.pred at) in
  from (Stdlib.Array.length names)
let rec component (record : v) (name : int) : v =
  match position record name with
  | 0 when same (m name) (m annex) -> m uninitialised
  | 0 ->
    let other = component record annex in
    if same other (m uninitialised) then other else component (get (m other)) name
  | at -> m (slot (m record) at)
let rec set_component (record : v) (name : int) (value : v) : v =
  match position record name with
  | 0 -> set_component (get (m (component record annex))) name value
  | at -> set_slot (m record) at (m (opaque value))
