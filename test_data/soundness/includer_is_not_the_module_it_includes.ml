(* The signature says that `Inner.Whole` is the module itself, which is false of one that only includes it. *)
module type Knot = rec (Self) sig module Inner : sig module Whole = Self end end
module Tied : Knot = rec (Self) struct module Inner = struct module Whole = Self end let extra = 1 end
module Wider = struct include Tied let extra = "wider" end
module Inner_of (X : Knot) = struct module Inner = X.Inner end

module Of_wider = Inner_of (Wider) (* error *)
module Of_tied = Inner_of (Tied)
