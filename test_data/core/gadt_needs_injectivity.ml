type (_, _) eq = Refl : ('a, 'a) eq
module Opaque : sig type 'a t end = struct type 'a t = unit end
module Injective : sig type !'a t end = struct type 'a t = 'a list end
type 'a phantom = unit
let declared : type a b. (a Injective.t, b Injective.t) eq -> a -> b = fun Refl x -> x
let abstract : type a b. (a Opaque.t, b Opaque.t) eq -> a -> b = fun Refl x -> x (* error *)
let expanded : type a b. (a phantom, b phantom) eq -> a -> b = fun Refl x -> x (* error *)
module Claimed : sig type !'a t end = struct type 'a t = unit end (* error *)
type !'a claimed = 'a Opaque.t (* error *)
type _ undetermined = Wrap : 'a -> 'a Opaque.t undetermined (* error *)
type 'a constrained = Held of 'b constraint 'a = 'b Opaque.t (* error *)
type +_ covariant = Int : int covariant (* error *)
