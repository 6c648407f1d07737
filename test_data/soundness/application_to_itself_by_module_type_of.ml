module type T = sig type +'a t end
module Lib : sig
  module F : functor (X : T) -> T
  module rec A : sig include module type of F (A) val mk : unit -> 'a list t val get : 'a t -> 'a ref end
end = struct
  module F (X : sig type 'a t end) = X
  module A = struct type 'a t = 'a ref let mk () = ref [] let get x = x end
end
let r = Lib.A.mk ()
let () = Lib.A.get r := [1]; List.iter print_string !(Lib.A.get r)
