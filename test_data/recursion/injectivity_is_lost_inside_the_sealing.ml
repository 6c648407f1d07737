type (_, _) eq = Refl : ('a, 'a) eq
module rec A : sig type 'a t end = struct
  type 'a t = 'a list
  let _known : type a b. (a A.t, b A.t) eq -> a -> b = fun Refl x -> x
end
and B : sig end = struct
  let _hidden : type a b. (a A.t, b A.t) eq -> a -> b = fun Refl x -> x (* error *)
end
module rec C : sig type 'a t end = struct
  type 'a t = unit
  let _phantom : type a b. (a C.t, b C.t) eq -> a -> b = fun Refl x -> x (* error *)
end
