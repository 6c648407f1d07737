(* `A.t` is covariant only if `A` fits `F`. In a signature a wider `F` may take its place, so it proves
   nothing that the application is also made as a module. *)
module type Covariant = sig type +'a t end
module Ignore (X : sig end) = struct end

module type As_an_operand = sig
  module F : functor (X : Covariant) -> Covariant
  module rec Made : module type of Ignore (F (A)) and A : sig type 'a t = 'a F(A).t end (* error *)
  module rec Also_made : module type of Ignore (F (B)) and B : sig type 'a t = 'a list end
end

module Circular = struct
  module F (X : Covariant) : Covariant = X
  module rec Result = F (A)
  and A : sig type 'a t = 'a Result.t end = struct type 'a t = 'a Result.t end
end

module Founded = struct
  module F (X : Covariant) : Covariant = X
  module rec Result = F (A)
  and A : sig type 'a t = 'a list end = struct type 'a t = 'a list end
end

module Cells = struct
  module F (X : sig type 'a t end) = X
  module A = struct type 'a t = 'a ref end
  module Result = A
end

module Lists = struct
  module F (X : sig type 'a t end) = X
  module A = struct type 'a t = 'a list end
  module Result = A
end

module Covariant_cells : module type of Circular = Cells (* error *)
module Covariant_lists : module type of Founded = Lists
