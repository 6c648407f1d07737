(* Once `T` is `sig type !'a t end`, each of these could define `'a t` as `'a list t`. *)
module type STEP = sig
  module type T
  module Seed : T
  module Next (X : T) : T
end

module Tied (Y : STEP) = struct
  module rec Loop : Y.T = Y.Next (Loop)
end

module Generated (Y : STEP) () = struct
  module rec Made : Y.T = Make ()
  and Make : functor () -> Y.T = functor () -> Y.Next (Made)
end

module Mixed (Y : sig
  module type T
  module Wrap (X : sig type !'a t end) : T
  module Unwrap (X : T) : sig type !'a t end
end) =
struct
  module rec Hidden : Y.T = Y.Wrap (Shown)
  and Shown : sig type !'a t end = Y.Unwrap (Hidden)
end
