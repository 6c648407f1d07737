module type S = sig val n : int end
let get (module M : S) = M.n
module rec A = struct let packed = (module B : S) let m = get packed + 1 let base = 5 end
and B = struct let n = A.base * 2 end

let () = Printf.printf "%d %d\n" A.m (get A.packed)
