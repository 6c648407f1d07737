(* flags: --cycles guarded *)
module rec Tree : sig type t end = struct type t = Node of Forest.t end
and Forest : sig type t end = struct type t = Tree.t list end
module rec Open : sig type t = Shut.t list end = struct type t = Shut.t list end
and Shut : sig type t = { items : Open.t } end = struct type t = { items : Open.t } end
