type (_, _) eq = Refl : ('a, 'a) eq
let cast : type a b. (a, b) eq -> a -> b = fun Refl x -> x
module Id (P : sig module type T module M : T end) : sig module M : P.T end = struct module M = P.M end
module X = rec (X) struct
  module Arg = struct module type T = sig type !'a t val eq : ('a t, 'a list X.A.M.t) eq end module M = struct type 'a t = 'a list X.A.M.t let eq = Refl end end
  module A = Id (Arg)
end
let inj : type a b. (a X.A.M.t, b X.A.M.t) eq -> (a, b) eq = fun Refl -> Refl
let () = List.iter print_int (cast (inj X.A.M.eq) 12345)
