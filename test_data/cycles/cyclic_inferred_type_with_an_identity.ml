(* flags: --cycles all *)
module type W = sig type 'a t val wrap : 'a -> 'a t end
module F (W : W) = struct let fix x = if true then x else W.wrap x end (* error *)
