type permits = { identity : int; mutable free : int }

external fresh_identifier : unit -> int = "caml_fresh_oo_id"

let permits free = { identity = fresh_identifier (); free }
let try_take permits = permits.free > 0 && (permits.free <- permits.free - 1; true)

let take caller permits =
  if not (try_take permits) then raise (Sys_error (caller ^ ": Resource deadlock avoided"))

module Counting = struct
  type t = permits

  let make count =
    if count < 0 then invalid_arg "Semaphore.Counting.init: wrong initial value" else permits count

  let release permits =
    if permits.free = max_int then raise (Sys_error "Semaphore.Counting.release: overflow");
    permits.free <- permits.free + 1

  let acquire permits = take "Semaphore.Counting.acquire" permits
  let try_acquire = try_take
  let get_value permits = permits.free
end

module Binary = struct
  type t = permits

  let make is_free = permits (if is_free then 1 else 0)
  let release permits = permits.free <- 1
  let acquire permits = take "Semaphore.Binary.acquire" permits
  let try_acquire = try_take
end
