(* An abstract type may be invariant, covariant or a phantom. So a subtype of it says nothing sure
   of its argument. *)
module Unknown (X : sig type !'a t end) = struct
  type +'k held = Held of 'v constraint 'k = 'v X.t (* error *)
  type +'k cell = { mutable content : 'v } constraint 'k = 'v X.t (* error *)
  type -'k sink = Sink of ('v -> unit) constraint 'k = 'v X.t (* error *)
  type 'k invariant = Invariant of 'v ref constraint 'k = 'v X.t
end

module Annotated (X : sig type +!'a t end) = struct
  type +'k held = Held of 'v constraint 'k = 'v X.t (* error *)
end

(* An abstract type may be a GADT, which tells the arguments of a phantom apart. *)
type 'a tag = Tag
module Indexed (X : sig type 'a t end) = struct
  type 'a wrapped = Wrapped of 'a tag X.t
  let retag x = (x : int wrapped :> string wrapped) (* error *)
  type +'a claimed = Claimed of 'a tag X.t (* error *)
end

type +'k sure = Sure of 'v constraint 'k = 'v list
type 'a listed = Listed of 'a tag list
let retag x = (x : int listed :> string listed)
