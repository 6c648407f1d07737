module Open : sig type !'a t = private [> `Empty ] end = struct type 'a t = [ `Empty | `Full of 'a ] end

type _ holder = Holder : 'a -> 'a Open.t holder

module Bounded : sig type !'a t = private [< `Empty | `Full of 'a ] end = struct
  type 'a t = [ `Empty ] (* error *)
end
