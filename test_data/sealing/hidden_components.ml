module type T = sig type t val x : t end
module Twice (X : T) = struct type a = X.t type b = X.t let x = X.x end
module Ints = struct type t = int let x = 1 end
module A = Twice ((struct include Ints end : T))
module B = Twice ((struct include Ints end : T))
module Unexported = struct open struct type t = T end let make () = T let use T = () end
let same (a : A.a) : A.b = a
let round_trip = Unexported.(use (make ()))
let abstract : int = A.x (* error *)
let distinct : B.a = A.x (* error *)
