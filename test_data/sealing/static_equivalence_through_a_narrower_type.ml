(* flags: --functors static *)
module type T = sig type t end
module type WIDE = sig type t type u end
module Narrow (X : T) : T = X
module Uses (F : functor (X : WIDE) -> T) = struct
  module A = struct type t = int type u = int end
  module B = struct type t = int type u = string end
  let confuse (x : F(A).t) : F(B).t = x (* error *)
end
module rec Loop : T = struct type t = Narrow(Loop).t list end
let distinct (x : Narrow(Loop).t) : Narrow(Int).t = x (* error *)
