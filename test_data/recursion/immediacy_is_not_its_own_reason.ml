module rec A : sig type t [@@immediate] end = struct type t = int end
module rec B : sig type t [@@immediate] end = struct type t = C.t end (* error *)
and C : sig type t end = struct type t = int end
