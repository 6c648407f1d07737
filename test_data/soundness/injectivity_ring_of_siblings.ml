type (_, _) eq = Refl : ('a, 'a) eq
let cast : type a b. (a, b) eq -> a -> b = fun Refl x -> x
module rec A : sig type !'a t val eq : ('a t, 'a list B.t) eq end = struct type 'a t = 'a list B.t let eq = Refl end
and B : sig type !'a t val eq : ('a t, 'a A.t) eq end = struct type 'a t = 'a A.t let eq = Refl end
let trans : type a b c. (a, b) eq -> (b, c) eq -> (a, c) eq = fun Refl Refl -> Refl
let inj : type a b. (a A.t, b A.t) eq -> (a, b) eq = fun Refl -> Refl
let () = List.iter print_int (cast (inj (trans A.eq B.eq)) 12345)
