(* flags: --cycles all *)
module rec A : sig type t = B.t end = struct type t = int end (* error *)
and B : sig type t = A.t end = struct type t = string end (* error *)
