(* flags: --cycles all *)
type 'a wrap
type 'a growing = 'a * 'a list growing (* error *)
type unguarded = unguarded wrap (* error *)
module type T = sig type t end
module type S = rec (S) sig module F : functor (X : T) -> sig type t = S.F(S.F(X)).t end end (* error *)
