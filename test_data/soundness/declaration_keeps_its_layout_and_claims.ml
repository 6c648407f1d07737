module Order : sig type t = A | B end = struct type t = B | A end (* error *)
module Fields : sig type t = { a : int; b : string } end = struct type t = { b : string; a : int } end (* error *)
module Arity : sig type t = A of int * int end = struct type t = A of (int * int) end (* error *)
module Boxing : sig type t = A of int end = struct type t = A of int [@@unboxed] end (* error *)
module Mutability : sig type t = { a : int } end = struct type t = { mutable a : int } end (* error *)
module Covariant : sig type +'a t end = struct type 'a t = 'a ref end (* error *)
module Injective : sig type !'a t end = struct type 'a t = int end (* error *)
module Immediate : sig type t [@@immediate] end = struct type t = string end (* error *)
module Public : sig type t = A end = struct type t = private A end (* error *)

module Honest : sig type +!'a t type u [@@immediate] type v = private A end = struct
  type 'a t = 'a list
  type u = bool
  type v = A
end
