val first : int
type t =
  | A
  | B of { inner : int }
exception E
module M : sig
  module type S
end
class c : object end
# 40 "grammar.mly"
  val moved : int
