module type T = sig type t val x : t end
module rec Make : functor () -> T = functor () -> struct
  type t = int
  let x = 1
  let _other () = let module Other = Make () in Other.x + 1 (* error *)
end
