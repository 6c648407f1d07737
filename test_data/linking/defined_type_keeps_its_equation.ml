(* The parameter's [t] must be abstract in the argument too, or it would get a second definition. *)
module type T = sig type t val x : t end
module Ints (X : T) defines X = struct type t = int let x = 1 end
module rec Texts : (T with type t = string) = Ints (Texts) (* error *)
module Declared = rec (X : T with type t = string) Ints (X) (* error *)
module rec Data : sig type t = A of string val x : t end = Ints (Data) (* error *)
