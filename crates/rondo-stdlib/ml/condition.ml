(* Only its identity. *)
type t = int

external create : unit -> t = "caml_fresh_oo_id"

let wait _ mutex =
  let was_free = Mutex.try_lock mutex in
  if was_free then Mutex.unlock mutex;
  let reason = if was_free then "Operation not permitted" else "Resource deadlock avoided" in
  raise (Sys_error ("Condition.wait: " ^ reason))

let signal _ = ()
let broadcast _ = ()
