(* The fixpoint of a functor on values *)
module type STEP = sig val step : int -> int end
module Twice (Self : STEP) = struct let step (n : int) = Self.step (Self.step n) end
module rec Tied : STEP = Twice (Tied)
