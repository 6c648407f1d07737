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

module type Read_from_a_signature = sig
  module F : functor (X : sig type t = int end) -> sig module type R = sig type r = int end end
  module rec A : sig type t = Result.r end and Result : F(A).R (* error *)
  module rec B : sig type t = int type u = Founded.r end and Founded : F(B).R
end

module type Of_a_submodule = sig
  module F : functor (X : sig module M : sig type t = int end end) -> sig module type R = sig type t = int end end
  module rec A : sig module M : sig type t = Result.t end end and Result : F(A).R (* error *)
  module rec B : sig module M : sig type t = int end module N : F(B).R end
  module rec C : sig module M : F(C).R end (* error *)
end

module type In_a_functors_result = sig
  module F : functor (X : sig module Make : functor (Y : sig end) -> sig module type S = Text end end) ->
    sig module type R = Text end
  module rec A : sig module Make : functor (Y : sig end) -> sig module type S = F(A).R end end (* error *)
  module rec B : sig module Make : functor (Y : sig end) -> sig module type S = Text end module M : F(B).R end
end

type count = Count of int

module type Of_a_re_export = sig
  module F : functor (X : sig type t = count = Count of int end) -> sig type r = count = Count of int end
  module rec A : sig type t = F(A).r = Count of int end (* error *)
  module rec B : sig type t = count = Count of int type u = F(B).r end
end
