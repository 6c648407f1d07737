(* `'a M.t` would be `'a list M.t`, and yet injective. *)
module type S = sig type !'a t val id : int t Type.Id.t end
module Inj (X : sig type !'a t end) = struct
  let cast (type a b) (Type.Equal : (a X.t, b X.t) Type.eq) (x : a) : b = x end
let () =
  let rec id : int list M.t Type.Id.t = Type.Id.make ()
  and (module M : S) = (module struct type 'a t = 'a list M.t let id = id end) in (* error *)
  let module I = Inj (M) in (* error *)
  match Type.Id.provably_equal M.id id with
  | Some eq -> print_int (List.length (I.cast eq 12345))
  | None -> ()
