module type T = sig type t val x : t end
module rec A : T = (val (module struct
  type t = int
  let x = 1
  let _same (y : A.t) : int = y (* error *)
end : T))
