(* The parameter is used inside the cycle, and again after it. *)
module Tagged : sig
  type 'a t = ([ `Wrap of 'self | `Leaf of 'a ] as 'self) * 'a
end = struct
  type 'a t = ([ `Wrap of 'self | `Leaf of 'a ] as 'self) * 'a
end

let rec depth = function `Leaf _ -> 0 | `Wrap inner -> 1 + depth inner
let show ((tree, label) : string Tagged.t) = Printf.printf "%s %d\n" label (depth tree)
let () = show (`Wrap (`Wrap (`Leaf "leaf")), "depth")
