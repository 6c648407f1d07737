type (_, _) eq = Refl : ('a, 'a) eq
let cast : type a b. (a, b) eq -> a -> b = fun Refl x -> x
module E = struct end
module rec F : functor (P : sig end) -> sig type !'a t val eq : ('a t, 'a list G(P).t) eq end = functor (P : sig end) -> struct type 'a t = 'a list G(P).t let eq = Refl end
and G : functor (P : sig end) -> sig type !'a t val eq : ('a t, 'a F(P).t) eq end = functor (P : sig end) -> struct type 'a t = 'a F(P).t let eq = Refl end
module A = F (E) module B = G (E)
let trans : type a b c. (a, b) eq -> (b, c) eq -> (a, c) eq = fun Refl Refl -> Refl
let inj : type a b. (a A.t, b A.t) eq -> (a, b) eq = fun Refl -> Refl
let () = List.iter print_int (cast (inj (trans A.eq B.eq)) 12345)
