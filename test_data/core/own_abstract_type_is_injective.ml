type (_, _) eq = Refl : ('a, 'a) eq
type 'a tag

let own : type a b. (a tag, b tag) eq -> a -> b = fun Refl x -> x

module Foreign (T : sig type 'a tag end) = struct
  let cast : type a b. (a T.tag, b T.tag) eq -> a -> b = fun Refl x -> x (* error *)
end
