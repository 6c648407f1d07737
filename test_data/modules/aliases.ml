module A = struct type t = T end
module B = struct include A end
module Kept : sig module M = A end = struct module M = A end
let same (x : Set.Make(String).t) = let module S = String in (x : Set.Make(S).t)
module Copy : sig module M = A end = struct module M = B end (* error *)
module Parameter (X : sig end) : sig module M = X end = struct module M = X end (* error *)
