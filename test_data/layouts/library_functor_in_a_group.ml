(* The functor's argument and its result are each used before their turn. *)
module rec Tree : sig
  type t = Node of Forest.t
  val compare : t -> t -> int
  val leaf : t
  val wrap : t -> t
end = struct
  type t = Node of Forest.t
  let compare = Fun.id (fun (Node a) (Node b) -> Forest.compare a b)
  let leaf = Node Forest.empty
  let wrap = let single = Forest.singleton in fun tree -> Node (single tree)
end

and Forest : Set.S with type elt = Tree.t = Set.Make (Tree)

let () = Printf.printf "%d\n" Tree.(Forest.cardinal (Forest.of_list [ leaf; wrap leaf; leaf ]))
