module type S = sig type t val zero : t end
module Open = rec (X : S) struct type t = int let zero = 0 let one = X.zero + 1 end
let not_sealed = Open.zero + Open.one
module Narrow = rec (X : S) struct type t = int let zero = 0 let one = 1 let two = X.one + 1 end (* error *)
module Unkept = rec (X : S) struct type t = int let zero = "" end (* error *)
module Lacking = rec (X : S) struct type t = int end (* error *)
module Lying = rec (X : sig type t = string end) struct type t = int end (* error *)
