module Id : sig
  type t
  module Map : Map.S with type key = t
  val first : t
end

module Table () : sig module Map : Map.S with type key = int end

val count : unit -> int
