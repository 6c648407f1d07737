(* [Copy] makes the two cells one type, so that type cannot turn out to be [X.t]. *)
module type T = sig type t val x : t end
module rec Copy = struct let go () = B.cell := !A.cell end
and A = F (struct type t = int let x = 1 end)
and B = F (struct type t = string let x = "" end)
and F = functor (X : T) -> struct
  let cell = ref []
  let () = cell := [ X.x ] (* error *)
  let () = cell := [ 1 ]
end
