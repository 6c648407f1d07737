module type T = sig type t end
module Texts (_ : T) = struct type t = string end
module rec A : T = Texts ((struct
  type t = int
  let _confuse (x : A.t) : int = x (* error *)
end : T))
