(* flags: --cycles guarded *)
module type T = sig type t end
module type AB = sig module A : T module B : T end
module type BA = sig module B : T module A : T end
module Id (Y : T) : T = Y

module Of_b (X : BA) defines X.A = struct type t = X.B.t list end
module Reordered : functor (X : AB) defines X.A = Of_b (* error *)
module Applied (X : AB) defines X.A = struct type t = Id(X.B).t list end (* error *)

module type FUNCTOR = sig module G : functor (_ : T) -> T module A : T end
module Result (X : FUNCTOR) defines X.A = struct type t = X.G(Int).t list end (* error *)

module type BAC = sig module B : T module A : T module C : T end
module Both (X : BAC) defines X.A, X.C = struct module A = struct type t = X.B.t list end module C = A end
module Included = rec (X : BAC) struct
  module B = struct type t = X.A.t end
  include Both (X) (* error *)
end
