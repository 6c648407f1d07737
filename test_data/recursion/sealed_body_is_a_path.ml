module type T = sig type t val x : t end
module Ints = struct type t = int let x = 1 end
module rec A : sig type t val x : t val y : A.t end = struct include Ints let y = 2 end
module rec B : sig type t val x : B.t end = Ints
module rec C : T = D and D : T = Ints
let hidden : int = B.x (* error *)
let distinct : D.t = C.x (* error *)
module rec E : sig type t val x : F.t end = Ints (* error *)
and F : T = Ints
