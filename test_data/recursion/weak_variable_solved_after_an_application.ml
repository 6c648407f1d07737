module type T = sig type t val x : t end
module Ints = struct type t = int let x = 1 end
module Texts = struct type t = string let x = "" end
module rec A = F (Ints)
and B = F (Texts)
and Copy = struct let () = A.cell := !B.cell end
and F = functor (X : T) -> struct
  let cell = ref []
  let () = cell := [ X.x ] (* error *)
end
