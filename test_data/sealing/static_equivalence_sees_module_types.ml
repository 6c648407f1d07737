(* flags: --functors static *)
module type T = sig type t end
module F (X : sig module type S end) : T = struct type t = (module X.S) end
module G (X : sig module type S module M : S end) (H : functor (_ : X.S) -> T) : T = H (X.M)
module A = struct module type S = sig val x : int end end
module B = struct module type S = sig val x : string end end
let packages (x : F(A).t) : F(B).t = x (* error *)
module Ints = struct module type S = T module M = Int end
module Texts = struct module type S = T module M = String end
module Id (X : T) = X
let abstract_signature (x : G(Ints)(Id).t) : G(Texts)(Id).t = x (* error *)
