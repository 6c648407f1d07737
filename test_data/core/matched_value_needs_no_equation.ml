type (_, _) eq = Refl : ('a, 'a) eq

let open_type (type a b) (proof : (a, b) eq) =
  match (proof, None) with Refl, Some ((_ : a) | (_ : b)) -> 1 | _ -> 0 (* error *)

let known_type (type a b) (proof : (a, b) eq) =
  match (proof, (None : a option)) with Refl, Some (_ : b) -> 1 | _ -> 0
