(* The claim lies in a hidden module, which no sealing of the group lists. *)
module F (X : sig module type T module V : T end) () = struct open struct module H : X.T = X.V end module A = H end
module Good = struct
  module type T = sig type !'a t val id : int t Type.Id.t end
  module V = struct type 'a t = 'a list let id : int t Type.Id.t = Type.Id.make () end
end
module type S0 = module type of F (Good) ()
module rec Bad : sig
  module type T = sig type 'a t = 'a list M.A.t val id : int t Type.Id.t end
  module V : T end = struct
  module type T = sig type 'a t = 'a list M.A.t val id : int t Type.Id.t end
  module V = struct type 'a t = 'a list M.A.t let id : int t Type.Id.t = Type.Id.make () end
end
and M : S0 = (val (module F (Bad) () : S0)) (* error *)
let cast (type a b) (Type.Equal : (a M.A.t, b M.A.t) Type.eq) (x : a) : b = x
let () = match Type.Id.provably_equal M.A.id Bad.V.id with
        | Some eq -> print_int (List.length (cast eq 12345))
        | None -> ()
