(* An argument is cut down to the parameter's signature, so an alias would promise components that are gone. *)
module type Part = sig val n : int end
module type Whole = sig module Part : Part end

module Inside (X : sig module Part : Part module Same = Part end) = struct let n = X.Same.n end

module In_result (X : Part) : sig module Same = X end = struct module Same = X end (* error *)
module Part_in_result (X : Whole) : sig module Same = X.Part end = struct module Same = X.Part end (* error *)
module In_body (X : Part) = struct module type S = sig module Same = X end end (* error *)
module Part_in_body (X : Whole) = struct module type S = sig module Same = X.Part end end (* error *)
module In_next_parameter (X : Part) (Y : sig module Same = X end) = struct end (* error *)
module type In_functor_type = functor (X : Part) -> sig module Same = X end (* error *)
module type In_inner_result = functor (X : sig module F (Y : Part) : sig module Same = Y end end) -> sig end (* error *)
module rec In_group : functor (X : Part) -> sig module Same = X end = In_group (* error *)

module Copy (X : Part) = struct module Same = X end
module Copied = Copy (struct let n = 1 let extra = 2 end)
let extra = Copied.Same.extra (* error *)
let n = Copied.Same.n
