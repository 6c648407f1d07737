module type T = sig type 'a t end
module Lib : sig
  module F : functor (X : sig type t = private int end) -> sig type t = private int end
  module rec A : sig type t = F(A).t val x : t end
end = struct
  module F (X : sig type t = private int end) = struct type t = X.t end
  module A = struct type t = string let x = "a" end
end
let () = print_int (Lib.A.x :> int)
