module type S = sig type t end
module Once (X : S) = struct type t = X.t list end
module Twice (X : S) = Once (Once (X))
module Four (X : S) = Twice (Twice (X))
module Eight (X : S) = Four (Four (X))

module rec Leaf : sig type t = Empty | Deep of Tower.t end = Leaf
and Tower : sig type t = Eight(Leaf).t end = Eight (Leaf)
