module Get (H : sig module type S module M : S end) = H.M
module Narrow = struct module type S = sig val y : int end module M = struct let x = 1 let y = 2 end end
module A = struct let x = "own" include Get (Narrow) end

let () = Printf.printf "%s %d\n" A.x A.y
