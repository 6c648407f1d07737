type (_, _) eq = Refl : ('a, 'a) eq
module M : sig type t = private [> `A ] val proof : (t, [ `A | `B ]) eq end = struct
  type t = [ `A | `B ]
  let proof = Refl
end
let absurd : (M.t, [ `A | `B ]) eq -> 'a = function _ -> . (* error *)
module P : sig type t = private int end = struct type t = int end
let private_int : (P.t, int) eq -> 'a = function _ -> . (* error *)
module type A = sig type t end
module Packages (X : sig module type S end) = struct let f : ((module X.S), (module A)) eq -> 'a = function _ -> . end (* error *)
module Open (X : sig type t = .. end) = struct let f : (X.t, exn) eq -> 'a = function _ -> . end (* error *)
