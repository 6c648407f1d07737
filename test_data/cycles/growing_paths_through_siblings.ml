module type T = sig type t end
module rec F : functor (X : T) -> sig type t = G(F(X)).t end = F (* error *)
and G : functor (X : T) -> sig type t = F(G(X)).t end = G
