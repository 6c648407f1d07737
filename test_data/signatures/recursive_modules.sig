module rec Tree : sig type t = Node of Forest.t val size : t -> int end
and Forest : sig
  type t = Tree.t list
  val size : Tree.t list -> int
end
module Wood = Forest
module Forward : rec (Self) sig
  type first = First of Self.second | Stop
  val start : unit -> Self.second
  type second = Second of first
  val stop : second
end
module type Knot = rec (Self) sig
  module A : sig type t = A of Self.B.t end
  module B : sig type t = B of A.t end
end
