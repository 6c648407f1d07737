module rec Tree : sig
  type t = Node of Forest.t
  val size : t -> int
end = struct
  type t = Node of Forest.t
  let size (Node forest) = 1 + Forest.size forest
end
and Forest = struct
  type t = Tree.t list
  let size trees = List.fold_left (fun sum tree -> sum + Tree.size tree) 0 trees
end
and Wood = Forest

module Forward = rec (X) struct
  type first = First of X.second | Stop
  let start () = X.stop
  type second = Second of first
  let stop = Second Stop
end

module type Knot = rec (X) sig
  module A : sig type t = A of X.B.t end
  module B : sig type t = B of A.t end
end
