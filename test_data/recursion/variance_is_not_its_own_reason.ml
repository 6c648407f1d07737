module rec Good : sig type +'a t end = struct type 'a t = Nil | Cons of 'a * 'a Fine.t end
and Fine : sig type +'a t end = struct type 'a t = 'a Good.t option end
module rec Flips : sig type +'a t end = struct type 'a t = T of 'a * ('a Flips.t -> unit) end (* error *)
module rec A = struct type +'a t = T of 'a B.t end (* error *)
and B = struct type 'a t = T of 'a C.t end
and C = struct type 'a t = { mutable item : 'a; back : 'a A.t } end
module rec Phantom : sig type !'a t end = struct type 'a t = unit -> 'a Phantom.t end (* error *)
module Declared = rec (X : sig type +'a t end) struct type 'a t = 'a ref end (* error *)
