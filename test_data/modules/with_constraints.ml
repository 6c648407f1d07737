module type S = sig type t module M : sig type u val x : u end module type I val f : t -> M.u end
module Impl = struct type u = int let x = 1 let extra = () end
module type Types = S with type t = int and type M.u = string
module type Modules = S with module M = Impl
module type Interfaces = S with module type I = sig end
module Uses (A : Types) (B : Modules) = struct let text = A.f 1 ^ "" let n = B.M.x + 1 let () = B.M.extra end
module type Missing = S with type v = int (* error *)
module type Arity = S with type 'a t = 'a list (* error *)
module type Again = Types with type t = string (* error *)
module type Lacking = S with module M = Int (* error *)
module type Datatype = sig type t = A end with type t = int (* error *)
module type Variance = sig type +'a t end with type 'a t = 'a ref (* error *)
module type Redefined = Interfaces with module type I = sig type t end (* error *)
