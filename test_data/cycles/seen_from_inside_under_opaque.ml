(* flags: --cycles opaque *)
module type T = sig type t end
module rec Rose : T = struct type t = Rose.t list end (* error *)
module rec Shut : T = struct type t = Open.t list end (* error *)
and Open : sig type t = Shut.t option end = Open
