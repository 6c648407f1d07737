type (_, _) eq = Equal : ('a, 'a) eq

module Id = struct
  (* Numbers are never reused and the parameter is invariant, so equal numbers mean equal types. *)
  type 'a t = { uid : int; witness : ('a, 'a) eq }

  external assume : ('a, 'a) eq -> ('a, 'b) eq = "%identity"

  let issued = ref 0
  let make () = incr issued; { uid = !issued; witness = Equal }
  let uid id = id.uid
  let provably_equal a b = if a.uid = b.uid then Some (assume a.witness) else None
end
