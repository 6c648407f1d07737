(* flags: --functors static *)
module type S = sig type t end
module type TOTAL = functor (X : S) -> S
module Number = struct type t = int end
module Same (X : S) = struct type t = X.t end
module Box (X : S) : S = X

(* A transparent ascription keeps what a functor's results are. *)
module Kept = (Same <: TOTAL) (Number)
module Boxed = (Box <: TOTAL) (struct type t = int end)
let kept (n : int) : Kept.t = n
let boxed (b : Box(Number).t) : Boxed.t = b

(* Each sealing makes another functor. *)
module First = (Box : TOTAL) (Number)
module Second = (Box : TOTAL) (Number)
let confuse (x : First.t) : Second.t = x (* error *)

(* The type of such a result can still be that of another module. *)
module Other : module type of First = Number
