(* flags: --functors static *)
module type T = sig type t end
module F (X : T) : T = X
module A = struct type t = int type unseen = int end
module B = struct type t = int type unseen = string end
module C = struct type t = string end
module Wide (X : sig type t type unseen end) : T = struct type t = X.unseen end
module G (X : sig type 'a t end) : T = struct type t = int X.t end
module Deep (X : sig module M : T end) : T = X.M
module HA = struct module M = A end
module HC = struct module M = C end
let same (x : F(A).t) : F(B).t = x
let nested (x : F(F(A)).t) : F(F(B)).t = x
let other_type (x : F(A).t) : F(C).t = x (* error *)
let wider_parameter (x : Wide(A).t) : Wide(B).t = x (* error *)
let constructors (x : G(List).t) : G(Option).t = x (* error *)
let submodule (x : Deep(HA).t) : Deep(HC).t = x (* error *)
