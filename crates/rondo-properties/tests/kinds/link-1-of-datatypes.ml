(* Two halves with datatypes, linked by `defines` *)
module type BOTH = sig module Key : sig type t end module Lock : sig type t end end
module Make_key (X : BOTH) defines X.Key = struct type t = Key of X.Lock.t end
module Make_lock (X : BOTH) defines X.Lock = struct type t = Open | Shut of X.Key.t end
module Both = rec (X : BOTH) struct module Key = Make_key (X) module Lock = Make_lock (X) end
