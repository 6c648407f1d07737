(* A sealed module sees the name that it is given later *)
module Outer = rec (X : sig module Final : sig type t end end) struct
  module First : sig type t end = struct type t = unit let only : X.Final.t = () end
  module Final = First
end
