type (_, _) eq = Refl : ('a, 'a) eq
let cast : type a b. (a, b) eq -> a -> b = fun Refl x -> x
module type I = sig type !'a t end
module F (X : I) :> sig type !'a t val eq : ('a t, 'a list X.t) eq end = struct type 'a t = 'a list X.t let eq = Refl end
module rec A = F (A)
let inj : type a b. (a A.t, b A.t) eq -> (a, b) eq = fun Refl -> Refl
let () = List.iter print_int (cast (inj A.eq) 12345)
