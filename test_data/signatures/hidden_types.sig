module Boxed : functor (X : sig type t end) -> sig type +'a t val wrap : X.t -> 'a -> 'a t end
module Unnamed : sig type +'a t val wrap : int -> 'a -> 'a t end
val wrapped : string Unnamed.t
val expanded : int * int -> int * int
(* Left out, since it mentions a hidden type:
  val cannot_be_named : secret *)
type holder
type included = Included
module Inner : sig type t = Inner end
val brought : included * Inner.t
module Viewed : functor (X : sig type t end) -> sig
  module type View = sig type key = X.t end
  module Instance : View
end
module Fresh : sig
  (* Left out, since it mentions a hidden type:
    module type View = sig type key = t end *)
  module Instance : sig type key end
end
