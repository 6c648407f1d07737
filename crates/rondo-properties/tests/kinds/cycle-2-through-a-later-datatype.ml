(* A cycle through a datatype, defined last *)
module rec Link : sig type t end = struct type t = int * Node.t end
and Node : sig type t end = struct type t = Node of (unit -> Link.t) end
