(* A signature that is bound inside a sealing describes other modules, and gets no substitution. *)
module rec A : sig type t module type S = sig type t val x : t end end = struct
  type t = int
  module type S = sig type t val x : t end
  module F (X : A.S) = struct let _x : int = X.x end (* error *)
  module G (A : S) = struct let _x : int = A.x end (* error *)
end
