module type S = rec (X) sig
  module Id : sig type t val first : t val next : X.Log.t -> int end
  module Log : sig type t val start : t val latest : t -> X.Id.t end
end
