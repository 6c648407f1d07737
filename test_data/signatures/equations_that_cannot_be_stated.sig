module Table : functor (K : sig end) -> sig type t = Table end
module Make : functor (Arg : sig end) -> sig
  module rec G : sig
    module Key : sig end
    type node = Node of Table(Key).t
  end
end
module Graph : sig
  module rec G : sig
    module Key : sig end
    type node = Node of Table(Key).t
  end
end
module Pair : functor (X : sig end) -> sig type left = Table(X).t type right = Table(X).t end
module Unnamed : sig type left type right = left end
(* Left out, since it mentions a hidden type:
  module type Same = sig type left = Table(_).t type right = Table(_).t end *)
module Copy : functor (X : sig type t end) -> sig type u = X.t end
module Copied : sig type u end
(* Left out, since it mentions a hidden type:
  module type Alike = sig type u = t end *)
