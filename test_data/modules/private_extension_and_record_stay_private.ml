module M : sig type t = private { x : int } type e = .. type e += private P of int end = struct
  type t = { x : int }
  type e = ..
  type e += P of int
end
module Id (X : module type of struct include M end) = X
module Copy = struct include Id (M) end
let record = { Copy.x = 1 } (* error *)
let extension = Copy.P 1 (* error *)
type M.e += Rebound = M.P (* error *)
module type OPENED = sig type t = private { x : int } end with type t = M.t
module F (X : OPENED) = struct let made = { X.x = 1 } end (* error *)
