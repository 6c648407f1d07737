module type S = sig
  module A : sig type t end
  module B : sig type t end
  module C : sig type t end
end

module Both (X : S) defines X.A, X.B = struct
  module A = struct type t = int end
  module B = struct type t = int end
end

module Twice = rec (X : S) struct
  include Both (X) (* error *)
  include Both (X)
  module C = struct type t end
end

module Replaced = rec (X : S) struct
  include Both (X) (* error *)
  module B = struct type t = string end
  module C = struct type t end
end

module Elsewhere = rec (X : S) struct
  module Inner = struct include Both (X) end (* error *)
  include Inner
  module C = struct type t end
end

module Fewer : functor (X : S) defines X.A = Both (* error *)
module Others : functor (X : S) defines X.A, X.C = Both (* error *)
module Plain : functor (X : S) => sig end = Both (* error *)

module Sees_only_its_own (X : S) defines X.A, X.B = struct
  module A = struct type t = int end
  module B = struct type t = int end
  module C = struct type t = int end
  let c : X.C.t = 0 (* error *)
end

module Lacks (X : S) defines X.A, X.B = struct module A = struct type t end end (* error *)
module Repeated (X : S) defines X.A, X.A = struct module A = struct type t end end (* error *)
module Whole (X : S) defines X, X.A = struct end (* error *)
