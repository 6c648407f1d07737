(* [Later.t] is sealed, and may well be the abstract type that is declared here. *)
type (_, _) eq = Refl : ('a, 'a) eq
module rec Early = struct
  type t
  let absurd : (Later.t, t) eq -> 'a = function _ -> . (* error *)
end
and Later : sig type t val proof : (t, Early.t) eq end = struct
  type t = Early.t
  let proof = Refl
end
