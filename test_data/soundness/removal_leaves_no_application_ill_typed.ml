(* A functor in the signature is applied to a module that needs the type which `:=` takes away. *)
module Holder (X : sig type t end) = struct
  type t = X.t
  module type S = sig val item : X.t end
end

module type Pair = sig module Key : sig type t type spare end module Value : Holder(Key).S end
module type Without_key = Pair with type Key.t := int (* error *)
module type Without_spare = Pair with type Key.spare := int

module type Knot = rec (Self) sig type t type spare val item : Holder(Self).t end
module type Knot_without_t = Knot with type t := int (* error *)
module type Knot_without_spare = Knot with type spare := int
