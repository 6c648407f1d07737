module type T = sig type t val x : t val show : t -> string end
module Make (X : sig val it : (module T) end) () = struct
  module rec A : T = (val X.it)
  and B = struct let x = A.x let show = A.show end
  module C = rec (Self) struct include (A : T) let y = Self.x end
end
module Arg = struct let it = (module struct type t = int let x = 1 let show = string_of_int end : T) end
module One = Make (Arg) ()
module Two = Make (Arg) ()
let own = (One.B.show One.A.x, One.C.show One.C.y)
let members = One.B.show Two.B.x (* error *)
let fixpoints = One.C.show Two.C.y (* error *)
