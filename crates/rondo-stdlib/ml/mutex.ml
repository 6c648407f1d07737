type t = { mutable locked : bool; identity : int }

external fresh_identifier : unit -> int = "caml_fresh_oo_id"

(* With the tag of objects, a mutex is compared and hashed by its identity alone. *)
let create () : t =
  Obj.obj (Obj.with_tag Obj.object_tag (Obj.repr { locked = false; identity = fresh_identifier () }))

let try_lock mutex = (not mutex.locked) && (mutex.locked <- true; true)

let lock mutex =
  if not (try_lock mutex) then raise (Sys_error "Mutex.lock: Resource deadlock avoided")

let unlock mutex =
  if mutex.locked then mutex.locked <- false
  else raise (Sys_error "Mutex.unlock: Operation not permitted")

let protect mutex f =
  lock mutex;
  match f () with
  | result -> unlock mutex; result
  | exception failure -> unlock mutex; raise failure
