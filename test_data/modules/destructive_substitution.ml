module type SHOW = sig type t val show : t -> string end
module type BOTH = sig
  type t
  include SHOW with type t := t
  type pair := t * t
  module L := List
  module type LOCAL := SHOW
  module Inner : LOCAL
  val split : pair -> t L.t
end
module type INTS = SHOW with type t := int
module Ints : INTS = struct let show = string_of_int end
module type NO_MODULE = sig module M : sig type t end val x : M.t end with module M := Int
module Uses (X : BOTH) (Y : NO_MODULE) = struct let f x : X.t list = X.split (x, x) let n = Y.x + 1 end
type removed = Ints.t (* error *)
module Local (X : BOTH) = struct type t = X.pair end (* error *)
module Gone (Y : NO_MODULE) = Y.M (* error *)
module Texts : INTS = struct let show s = s ^ "" end (* error *)
module type MISFIT = sig type t = string end with type t := int (* error *)
