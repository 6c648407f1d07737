type (_, _) eq = Refl : ('a, 'a) eq
let cast : type a b. (a, b) eq -> a -> b = fun Refl x -> x
module type I = sig type !'a t end
module F (X : I) : sig type !'a t val eq : ('a t, [`A of 'a X.t]) eq end = struct type 'a t = [`A of 'a X.t] let eq = Refl end
module rec A : sig type !'a t val eq : ('a t, [`A of 'a t]) eq end = F (A)
let inj : type a b. (a A.t, b A.t) eq -> (a, b) eq = fun Refl -> Refl
let uniq : type a b. (a, [`A of a]) eq -> (b, [`A of b]) eq -> (a, b) eq = fun Refl Refl -> Refl
let () = print_string (cast (inj (uniq A.eq A.eq)) 12345)
