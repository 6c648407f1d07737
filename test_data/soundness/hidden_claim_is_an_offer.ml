(* The only `!` of `S0` is in a hidden module. Each group would make `M.A.t` a list of itself. *)
module F (X : sig module type T module V : T end) () = struct open struct module H : X.T = X.V end module A = H end
module Good = struct
  module type T = sig type !'a t val id : int t Type.Id.t end
  module V = struct type 'a t = 'a list let id : int t Type.Id.t = Type.Id.make () end
end
module type S0 = module type of F (Good) ()
module type Y = sig type 'a t val id : int list t Type.Id.t end
module Bad (Y : Y) = struct
  module type T = sig type 'a t = 'a list Y.t val id : int t Type.Id.t end
  module V = struct type 'a t = 'a list Y.t let id = Y.id end
end
module Grow (Y : Y) () = F (Bad (Y)) ()

module Packed = struct
  module rec Y : sig type 'a t = 'a M.A.t val id : int list t Type.Id.t end = struct
    type 'a t = 'a M.A.t let id : int list t Type.Id.t = Type.Id.make () end
  and P : sig val p : unit -> (module S0) end = struct let p () = (module Grow (Y) () : S0) end (* error *)
  and M : S0 = (val P.p ())
end

module Given = struct
  module Again (X : S0) () : S0 = X
  module rec Y : sig type 'a t = 'a M.A.t val id : int list t Type.Id.t end = struct
    type 'a t = 'a M.A.t let id : int list t Type.Id.t = Type.Id.make () end
  and R = Grow (Y) ()
  and M : S0 = Again (R) () (* error *)
end

module Generated = struct
  module rec Y : sig type 'a t = 'a M.A.t val id : int list t Type.Id.t end = struct
    type 'a t = 'a M.A.t let id : int list t Type.Id.t = Type.Id.make () end
  and G = Grow (Y)
  and Make : functor () -> S0 = G (* error *)
  and M : S0 = Make ()
end
