module type SHOW = sig type t val show : t -> string end
module Pair (A : SHOW) (B : SHOW) = struct
  type t = A.t * B.t
  let show (a, b) = A.show a ^ B.show b
end
module Text = struct type t = string let show (s : t) = s end
module Both = Pair (Text) (Text)
module Alias = Text
module Sealed : SHOW with type t = string = Text
module Fresh () = struct exception Stop of int end
let pack = (module Both : SHOW)
