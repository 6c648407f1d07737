type (_, _) eq = Refl : ('a, 'a) eq
let cast : type a b. (a, b) eq -> a -> b = fun Refl x -> x
module F (X : sig type t = int end) = struct type u = X.t end
module M : sig type t end = struct type t = string end
let f (Refl : (M.t, int) eq) = let g (x : F(M).u) = () in ()
type w = F(M).u
