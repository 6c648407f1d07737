(* flags: --cycles opaque *)
(* Here the cycle passes through an abbreviation that is written inside the sealing. *)
module type T = sig type t end
module Same (X : T) = struct type t = X.t end
module rec Tied : T = struct
  module Copy = Same (Tied)
  type t = Copy.t
end
