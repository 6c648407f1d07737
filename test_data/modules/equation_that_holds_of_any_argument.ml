(* `Forest(Tree)` has the equation that `Node` asks for whatever `Tree.t` is, so nothing is assumed. *)
module Forest (X : sig type t end) = struct type t = X.t type forest = t list end
module Node (X : sig type t type forest = t list end) = struct type t = [ `Leaf | `Node of X.forest ] end
module rec Tree : sig type t = Node(Forest(Tree)).t end = Tree

let rec leaves : Tree.t -> int = function
  | `Leaf -> 1
  | `Node forest -> List.fold_left (fun sum tree -> sum + leaves tree) 0 forest

let () = Printf.printf "%d\n" (leaves (`Node [ `Leaf; `Node [ `Leaf; `Leaf ] ]))
