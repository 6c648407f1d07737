(* A functor path that grows *)
module rec Deepen = functor (X : sig type t end) -> struct type t = Deepen(Deepen(X)).t end
