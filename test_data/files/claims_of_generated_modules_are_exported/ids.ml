module Make () : sig
  type t
  module Map : Map.S with type key = t
  val first : t
end = struct
  type t = int
  module Map = Map.Make (Int)
  let first = 0
end
