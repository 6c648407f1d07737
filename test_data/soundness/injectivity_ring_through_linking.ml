type (_, _) eq = Refl : ('a, 'a) eq
let cast : type a b. (a, b) eq -> a -> b = fun Refl x -> x
module type W = rec (X) sig
  module A : sig type !'a t val eq : ('a t, 'a list X.B.t) eq end
  module B : sig type !'a t val eq : ('a t, 'a X.A.t) eq end
end
module FA (X : W) defines X.A = struct type 'a t = 'a list X.B.t let eq = Refl end
module FB (X : W) defines X.B = struct type 'a t = 'a X.A.t let eq = Refl end
module L = rec (X : W) struct module A = FA (X) module B = FB (X) end
let trans : type a b c. (a, b) eq -> (b, c) eq -> (a, c) eq = fun Refl Refl -> Refl
let inj : type a b. (a L.A.t, b L.A.t) eq -> (a, b) eq = fun Refl -> Refl
let () = List.iter print_int (cast (inj (trans L.A.eq L.B.eq)) 12345)
