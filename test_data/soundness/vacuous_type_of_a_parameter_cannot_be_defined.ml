(* flags: --cycles all *)
(* A cycle in a parameter binds no argument, which may have a definition of its own for the type. *)
module type Item = sig type t val item : t end

module type Vacuous = rec (X) sig module M : Item with type t = X.M.t end
module Redefine (X : Vacuous) defines X.M = struct type t = int let item = 1 end (* error *)

module type Included = rec (X) sig module M : sig include sig end type t = X.M.t val item : t end end
module Redefine_included (X : Included) defines X.M = struct type t = int let item = 1 end (* error *)

module type Abstract = sig module M : Item end
module Define (X : Abstract) defines X.M = struct type t = int let item = 1 end
