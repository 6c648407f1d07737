(* A half that abbreviates the other's type *)
module type BOTH = sig module Key : sig type t end module Lock : sig type t end end
module Make_key (X : BOTH) defines X.Key = struct type t = int end
module Make_lock (X : BOTH) defines X.Lock = struct type t = X.Key.t * int end
module Both = rec (X : BOTH) struct module Key = Make_key (X) module Lock = Make_lock (X) end
