module rec A : sig type t = Set.Make(B).t end = A (* error *)
and B : sig type t val compare : t -> int end = struct type t = int let compare n = n end
module rec C : sig type t = int D.t end = C (* error *)
and D : sig type t end = struct type t = int end
module rec E : sig type t = F.missing end = E (* error *)
and F : sig end = struct type missing = int end
module rec G = struct type t = T of Set.Make(G).t end (* error *)
