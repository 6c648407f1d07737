type (_, _) eq = Refl : ('a, 'a) eq
let cast : type a b. (a, b) eq -> a -> b = fun Refl x -> x
module Lib : sig
  module F : functor (X : sig type !'a t end) -> sig type !'a t end
  module rec A : sig type 'a t = 'a F(A).t val eq : (int t, string t) eq end
end = struct
  module F (X : sig type !'a t end) = X
  module A = struct type 'a t = unit let eq = Refl end
end
let inj : type a b. (a Lib.A.t, b Lib.A.t) eq -> (a, b) eq = fun Refl -> Refl
let () = print_string (cast (inj Lib.A.eq) 12345)
