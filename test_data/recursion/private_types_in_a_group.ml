module rec Even : sig type t = private int type box = private Box of int end = struct
  type t = int
  type box = Box of int
  let _made : Even.t = 2
  let _boxed : Even.box = Box 2
end
and Client : sig end = struct
  let _read (n : Even.t) (Even.Box m) = (n :> int) + m
  let _made : Even.t = 3 (* error *)
  let _boxed = Even.Box 3 (* error *)
end
module rec Lying : sig type t = private string end = struct type t = int end (* error *)
module rec Circular : sig type t = private string end = struct type t = private Circular.t end (* error *)
