module Abstract : sig type t val x : t end = struct type t = int let x = 1 end
module Through : sig type t type u = t list end = struct type t = int type u = int list end
let hidden = Abstract.x + 1 (* error *)
module Arity : sig type 'a t end = struct type t = int end (* error *)
module Other : sig type t = string end = struct type t = int end (* error *)
module Order : sig type t = A | B end = struct type t = B | A end (* error *)
module Tupled : sig type t = A of (int * int) end = struct type t = A of int * int end (* error *)
module Mutable : sig type t = { mutable x : int } end = struct type t = { x : int } end (* error *)
module Swapped : sig type ('a, 'b) t = 'a * 'b end = struct type ('a, 'b) t = 'b * 'a end (* error *)
module Indexed : sig type _ t = A : int t end = struct type _ t = A : string t end (* error *)
module Quantified : sig type t = { f : 'a. 'a -> 'a } end = struct type t = { f : int -> int } end (* error *)
module Raised : sig exception E of int end = struct exception E of string end (* error *)
module Extensible : sig type t = .. end = struct type t = A end (* error *)
