(* flags: --cycles guarded *)
module type S = sig
  module A : sig type t end
  module B : sig type t end
  module C : sig type t end
end

module Make_a (X : S) defines X.A = struct type t = Node of X.B.t end
module Make_b (X : S) defines X.B = struct type t = X.A.t list end
module Make_c (X : S) defines X.C = struct type t = int end
module Early (X : S) defines X.B = struct type t = X.C.t list end (* error *)

module In_order = rec (X : S) struct
  module A = Make_a (X)
  module B = Make_b (X)
  module C = Make_c (X)
end

module Out_of_order = rec (X : S) struct
  module B = Make_b (X) (* error *)
  module A = Make_a (X)
  module C = Make_c (X)
end
