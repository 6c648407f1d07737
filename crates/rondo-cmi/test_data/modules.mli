module type ABSTRACT
module type ORDER = sig
  type t
  module Key : sig type t end
end
module Plain : ORDER
module Fixed : ORDER with type t = int
module Same = Plain
module Text = String
module Make (X : ORDER) (_ : ABSTRACT) : sig type t = X.t * X.Key.t end
module Fresh () : sig end
module Wrap (X : ORDER) : sig type t end
type t = Wrap(Plain).t
module rec Even : sig type t = Odd.t option end
and Odd : sig type t end
val packed : (module ORDER with type t = 'a and type Key.t = int) -> (module ABSTRACT)
