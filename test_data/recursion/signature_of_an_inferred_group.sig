module rec Tree : sig
  type 'a t = Node of 'a * 'a Forest.t
  val map : ('a -> 'b) -> 'a t -> 'b t
end
and Forest : sig
  type 'a t = 'a Tree.t list
  val map : ('a -> 'b) -> 'a Tree.t list -> 'b Tree.t list
end
and Size : sig type t val of_tree : 'a Tree.t -> t end
