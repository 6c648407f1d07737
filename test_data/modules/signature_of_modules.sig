module type SHOW = sig type t val show : t -> string end
module Pair : functor (A : SHOW) -> functor (B : SHOW) -> sig type t = A.t * B.t val show : A.t * B.t -> string end
module Text : sig type t = string val show : t -> t end
module Both : sig
  type t = Text.t * Text.t
  val show : Text.t * Text.t -> string
end
module Alias = Text
module Sealed : sig type t = string val show : t -> string end
module Fresh : functor () -> sig exception Stop of int end
val pack : (module SHOW)
