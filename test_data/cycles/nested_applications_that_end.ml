module type T = sig type t end
module rec Pair = functor (X : T) -> struct type t = X.t * X.t end
and Four = functor (X : T) -> struct type t = Pair(Pair(X)).t end
and Sixteen = functor (X : T) -> struct type t = Four(Four(X)).t end
let corner (x : Sixteen(Int).t) : int = fst (fst (fst (fst x)))
let too_deep (x : Sixteen(Int).t) = fst (fst (fst (fst (fst x)))) (* error *)
