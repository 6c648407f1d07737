(* Two halves, linked against the order of their signature *)
module type BOTH = sig module Key : sig type t end module Lock : sig type t end end
module Make_key (X : BOTH) defines X.Key = struct type t = Fits of X.Lock.t end
module Make_lock (X : BOTH) defines X.Lock = struct type t = Open | Takes of X.Key.t end
module Both = rec (X : BOTH) struct module Lock = Make_lock (X) module Key = Make_key (X) end
