module rec Tree = struct
  type 'a t = Node of 'a * 'a Forest.t
  let map f (Node (x, children)) = Node (f x, Forest.map f children)
end
and Forest = struct
  type 'a t = 'a Tree.t list
  let map f trees = List.map (Tree.map f) trees
end
and Size : sig type t val of_tree : 'a Tree.t -> t end = struct
  type t = int
  let of_tree (Tree.Node (_, children)) = List.fold_left ( + ) 1 (List.map Size.of_tree children)
end
