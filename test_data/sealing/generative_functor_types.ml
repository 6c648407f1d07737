module type T = sig type t end
module Same (X : T) = X
module Fresh = functor (X : T) => X
module Forgets : functor (X : T) => T = Same
module Client (F : functor (X : T) => T) = struct end
module Accepted = Client (Same)
module Kept = Fresh (Int)
let equations_are_kept : Kept.t = 1
module Gains : functor (X : T) -> T = Fresh (* error *)
module Through : functor (F : functor (X : T) => T) -> sig end = functor (F : functor (X : T) -> T) -> struct end (* error *)
type path = Forgets(Int).t (* error *)
