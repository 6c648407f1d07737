module rec Listed : sig type t = A | B end = struct type t = Listed.t = A | B end
module rec Changed : sig type t = A of int end = struct type t = Changed.t = A of string end (* error *)
module rec Hidden : sig type t end = struct type t = Hidden.t = A of int end (* error *)
module rec Equal : sig type t = int end = struct type t = Equal.t end
module rec Other : sig type t = int val x : t end = struct type t = string let x : Other.t = 1 end (* error *)
