module type T = sig type t val x : t end
module Ints = struct type t = int let x = 1 end
module rec F = functor (X : T) -> struct
  let get () = ignore Use.number; X.x (* error *)
end
and A = F (Ints)
and Use = struct let number () = A.get () + 1 end
module rec G = functor (X : T) -> struct
  let get : unit -> X.t = fun () -> ignore Annotated.number; X.x
end
and B = G (Ints)
and Annotated = struct let number () = B.get () + 1 end
