(* flags: --cycles all *)
module rec A : sig type t = t val f : A.t -> A.t end = struct type t = t let f (x : A.t) = x end
