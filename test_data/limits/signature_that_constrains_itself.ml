module rec Loop : sig module type S = Loop.S with type t = int end = Loop (* error *)
module Use (X : Loop.S) = struct let y = X.x end
