(* One functor that defines two members *)
module type BOTH = sig module Key : sig type t end module Lock : sig val key : Key.t end end
module Make (X : BOTH) defines X.Key, X.Lock = struct
  module Key = struct type t = int end
  module Lock = struct let key : X.Key.t = 7 end
end
module Both = rec (X : BOTH) struct include Make (X) end
