type t = Outer
module type S = sig end
module M : sig type t = Deep end
module Same_name : sig type nonrec t = t list end
module Hides : sig
  val outer : t
  val deep : M.t
  module type Kept = S
  type t_outer := t
  type t = Inner
  module M_outer := M
  module M : sig end
  val both : t_outer * t * M_outer.t
end
type 'a1 list_outer := 'a1 list
type 'a list = Own of 'a
type 'a ref = Cell
module Buffer : sig end
val predefined : int list list_outer
val library : int Stdlib.ref * Stdlib.Buffer.t
module Twice : functor (X : sig type t val x : t end) -> sig
  val first : X.t
  module X_outer := X
  module Again : functor (X : sig type t val x : t end) -> sig val both : X_outer.t * X.t end
end
