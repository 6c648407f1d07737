module Pair (X : sig type t end) = struct type left = X.t type right = X.t end
module Model = Pair (struct type t end)
module type PAIR = module type of Model

module Ints : PAIR = struct type left = int type right = int end
module Mixed : PAIR = struct type left = int type right = bool end (* error *)

let same (x : Ints.left) : Ints.right = x
let leak (x : Ints.left) : int = x (* error *)
