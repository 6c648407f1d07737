(* An index that mentions a variable need not fix it. An unboxed value of that variable's type may
   then be a float or not, at one and the same type. *)
type 'a erased = unit
module Opaque : sig type 'a t end = struct type 'a t = unit end

type _ dropped = Dropped : 'v -> 'v erased dropped [@@unboxed] (* error *)
type _ hidden = Hidden : 'v -> 'v Opaque.t hidden [@@unboxed] (* error *)

type (_, _) keyed = Keyed : 'v -> ('v erased, 'v) keyed [@@unboxed]
type some_key = Some_key : (unit, 'v) keyed -> some_key [@@unboxed] (* error *)

type (_, _) sealed = Sealed : 'v -> ('v Opaque.t, 'v) sealed [@@unboxed]
type some_seal = Some_seal : (int Opaque.t, 'v) sealed -> some_seal [@@unboxed] (* error *)

type _ listed = Listed : 'v -> 'v list listed [@@unboxed]
type known = Known : (unit, float) keyed -> known [@@unboxed]
type boxed = Boxed : (unit, 'v) keyed -> boxed
