module type T = sig type +'a t end
module Lib : sig
  module F : functor (X : T) -> T
  module type S = sig module B : T type 'a u = 'a F(B).t end
  module rec A : sig module C : S with type 'a B.t = 'a A.C.u val mk : unit -> 'a list C.u val get : 'a C.u -> 'a ref end
end = struct
  module F (X : sig type 'a t end) = X
  module type S = sig module B : T type 'a u = 'a F(B).t end
  module A = struct module C = struct module B = struct type 'a t = 'a ref end type 'a u = 'a ref end let mk () = ref [] let get x = x end
end
let r = Lib.A.mk ()
let () = Lib.A.get r := [1]; List.iter print_string !(Lib.A.get r)
