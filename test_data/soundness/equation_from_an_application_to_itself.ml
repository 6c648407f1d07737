(* `A` has the equation that `F` asks for only if `A` fits `F`. A wider `F` may give any result. *)
module type Of_a_type = sig
  module F : functor (X : sig type t = int end) -> sig type r = int end
  module rec A : sig type t = F(A).r end (* error *)
  module rec B : sig type t = int type u = F(B).r end
end

module type Text = sig val item : string end

module type Of_a_module_type = sig
  module F : functor (X : sig module type S = Text end) -> sig module type R = Text end
  module rec A : sig module type S = F(A).R module M : S end (* error *)
  module B : sig module type S = Text end
  module M : F(B).R
end

module Of_a_parameter (F : functor (X : sig type t = int end) -> sig type r = int end) = struct
  module type Circular = sig module rec A : sig type t = F(A).r end end (* error *)
  module type Founded = sig module rec A : sig type t = int type u = F(A).r end end
end
