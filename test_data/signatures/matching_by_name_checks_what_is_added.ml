module type S = sig
  type t
  type u = t list
  module Sub : sig type v val make : t -> v end
  val zero : t
  val wrap : t -> u
end

(* These match. *)
module Same (X : S) : S with type t = X.t and type Sub.v = X.Sub.v = X
module Forget (X : S with type t = int) : S = X
module Override (X : S) : S with type t = X.t = struct include X let wrap x = [ x; x ] end

(* These do not. *)
module Wrong_type (X : S) : S with type t = int = X
module Other_equation (X : S with type t = bool) : S with type t = int = X
module Wrong_deep_type (X : S) : S with type Sub.v = X.t = X
module Wrong_value (X : S) : S = struct include X let zero = 0 end
module Wrong_earlier_type (X : S) : S with type t = int = struct let one = 1 include X end
module Shadowed_type (X : S) : S = struct include X type t = int end
module Shadowed_module (X : S) : S = struct include X module Sub = struct type v end end
module Removed (X : S with type t := int) : S = X
module Other_module (X : S) (Y : sig type v = int val make : 'a -> v end) : S with module Sub = Y = X
module rec Itself : S with type t = int = Same (Other)
and Other : S with type t = bool = Other
