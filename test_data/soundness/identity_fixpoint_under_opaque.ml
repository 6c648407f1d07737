(* flags: --cycles opaque *)
(* The abbreviation has a normal form in the functor, where it is written, so Im's algorithmic
   system accepts this. *)
module type T = sig type t end
module Same (X : T) = struct type t = X.t end
module rec Tied : T = Same (Tied)
