module Make (X : sig val n : int end) = struct
  module rec A = struct let total = B.double + 1 let cell = ref X.n end
  and B = struct let double = 2 * !A.cell end
end

let total n = let module M = Make (struct let n = n end) in M.A.total
let () = List.iter (fun n -> Printf.printf "%d\n" (total n)) [ 1; 10 ]
