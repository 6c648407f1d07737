(* A cycle through a datatype, defined first *)
module rec Node : sig type t end = struct type t = Node of (unit -> Link.t) end
and Link : sig type t end = struct type t = int * Node.t end
