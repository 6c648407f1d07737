type t = int
module rec A = struct
  type nonrec t = t * B.t
  let sum ((n, rest) : t) = n + B.sum rest
end
and B = struct
  type t = Stop | More of A.t
  let sum = function Stop -> 0 | More a -> A.sum a
end

let () = Printf.printf "%d\n" (A.sum (1, More (2, Stop)))
