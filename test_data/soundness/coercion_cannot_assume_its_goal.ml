type (_, _) eq = Refl : ('a, 'a) eq
let cast : type a b. (a, b) eq -> a -> b = fun Refl x -> x
module Id : sig type +'a t val eq : ('a, 'a t) eq end = struct type 'a t = 'a let eq = Refl end
module type T = sig type t end
module Go (M : T) (N : T) = struct
  type u = M.t
  type v = N.t
  let f : type a b. (M.t, a Id.t) eq -> (a, u Id.t) eq -> (N.t, b Id.t) eq -> (b, v Id.t) eq -> a -> b =
    fun Refl Refl Refl Refl x -> (x : a :> b)
end
module G = Go (Int) (String)
let () = print_string (G.f Id.eq Id.eq Id.eq Id.eq 12345)
