module rec A : sig val y : int end = struct let x = 1 let y = x + 1 end
and B = struct let x = "own" include A end
module C = rec (X : sig module M : sig val y : int end end) struct
  module M = struct let x = 1 let y = 2 end
  module N = struct let x = "own" include X.M end
  module Alias = X.M
end
module D = struct let x = "own" include C.Alias end

let () = Printf.printf "%s %s %d\n" B.x C.N.x (C.N.y + D.y)
