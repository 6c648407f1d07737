let cell = ref None
let () = let module M = struct type t = T end in cell := Some M.T (* error *)
let other = ref None
module F (X : sig type t val x : t end) = struct let () = other := Some X.x end (* error *)
let () = cell := Some 1; other := Some 1
