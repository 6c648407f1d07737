module type S = sig type !'a t val id : int t Type.Id.t end
let cell : (module S) ref = ref (module struct type 'a t = 'a list let id = Type.Id.make () end : S)
module Inj (X : sig type !'a t end) = struct
  let cast (type a b) (Type.Equal : (a X.t, b X.t) Type.eq) (x : a) : b = x end
module Wrap (X : sig type !'a t end) : sig type !'a t val eq : ('a t, 'a X.t) Type.eq end =
  struct type 'a t = 'a X.t let eq = Type.Equal end
