(* flags: --cycles opaque *)
module type T = sig type t end
module rec Forest : T = struct type t = Tree.t list end
and Tree : T = struct type t = int * Forest.t end
type variant = [ `Next of variant | `Stop ]
