module type S = sig type !'a t val id : int t Type.Id.t end
module rec Maker = struct
  let id : int list U.t Type.Id.t = Type.Id.make ()
  module Make () : S = struct type 'a t = 'a list U.t let id = id end (* error *)
end
and U : S = Maker.Make () (* error *)
let inj (type a b) (Type.Equal : (a U.t, b U.t) Type.eq) (x : a) : b = x
let () = match Type.Id.provably_equal U.id Maker.id with
  | Some eq -> List.iter print_int (inj eq 12345)
  | None -> print_string "none"
