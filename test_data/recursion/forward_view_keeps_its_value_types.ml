module C = rec (X : sig module M : sig val y : int end end) struct
  module M = struct let x = 1 let y = 2 end
  module N = struct let x = "own" include X.M end
  module Alias = X.M
end
let shadowed : int = C.N.x (* error *)
