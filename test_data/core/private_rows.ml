module M : sig
  type at_least = private [> `A ]
  type at_most = private [< `A | `B > `A ]
  val most : at_most
end = struct
  type at_least = [ `A | `Secret of int ]
  type at_most = [ `A ]
  let most = `A
end
let known : M.at_least = `A
let widened = (M.most :> [ `A | `B ])
let total : M.at_least -> int = function `A -> 0 | _ -> 1
let guessed : M.at_least = `Secret "text" (* error *)
let possible : M.at_most = `B (* error *)
let closed (x : M.at_least) = (x :> [ `A ]) (* error *)
let narrowed (x : M.at_most) = (x :> [ `A ]) (* error *)
module Lacks : sig type t = private [> `A ] end = struct type t = [ `B ] end (* error *)
module Exceeds : sig type t = private [< `A ] end = struct type t = [ `A | `B ] end (* error *)
