module type T = sig type t end
module Fresh = functor (X : T) => (X : T)
module Defines_one (_ : T) = struct module G = functor (Y : T) => Fresh (Y) end
module In_a_function (X : T) = struct let f () = let module M = Fresh (X) in () end
module Seals = functor (X : T) -> (X :> T) (* error *)
module Seals_deeper (X : T) = struct module M = struct module N :> T = X end end (* error *)
module Applies (X : T) = Fresh (X) (* error *)
module Includes (X : T) = struct include Fresh (X) end (* error *)
module Opens (X : T) = struct open Fresh (X) type u = t end (* error *)
module Passes (X : T) = Defines_one (Fresh (X)) (* error *)
module Under_a_sealing (X : T) : T = Fresh (X) (* error *)
module In_a_group (X : T) = struct module rec M : T = Fresh (X) end (* error *)
module In_a_fixpoint (X : T) = rec (Self) struct module M = Fresh (X) end (* error *)
