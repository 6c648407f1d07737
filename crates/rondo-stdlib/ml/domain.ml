(* No domain is ever spawned, so there is none to join. *)
type !'a t = |
type id = int

external spawn : (unit -> 'a) -> 'a t = "caml_domain_spawn"

let join : _ t -> _ = function _ -> .
let get_id = join
let self () = 0
let self_index () = 0
let is_main_domain () = true
let recommended_domain_count () = 1
let before_first_spawn _ = ()
let cpu_relax () = ()

let at_exit action =
  let earlier = !do_domain_local_at_exit in
  do_domain_local_at_exit := fun () -> do_domain_local_at_exit := earlier; action (); earlier ()

module DLS = struct
  type 'a key = { initial : unit -> 'a; mutable current : 'a option }

  let new_key ?split_from_parent:_ initial = { initial; current = None }
  let set key value = key.current <- Some value

  let get key =
    match key.current with
    | Some value -> value
    | None -> let value = key.initial () in set key value; value
end
