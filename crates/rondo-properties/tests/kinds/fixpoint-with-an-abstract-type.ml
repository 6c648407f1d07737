(* The fixpoint of a functor on an abstract type *)
module type TYPE = sig type t end
module Boxed (Self : TYPE) = struct type t = Box of (unit -> Self.t) end
module rec Tied : TYPE = Boxed (Tied)
