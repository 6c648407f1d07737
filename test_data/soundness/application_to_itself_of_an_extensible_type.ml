module type T = sig type +'a t = .. end
module Lib : sig
  module F : functor (X : T) -> T
  module rec A : sig type 'a t = 'a F(A).t = .. val mk : unit -> 'a list t val get : 'a t -> 'a ref end
end = struct
  module F (X : T) = X
  module A = struct type 'a t = .. type 'a t += R of 'a ref let mk () = R (ref []) let get = function R r -> r | _ -> assert false end
end
let r = Lib.A.mk ()
let () = Lib.A.get r := [1]; List.iter print_string !(Lib.A.get r)
