module rec Left : sig val count : int -> int end = struct
  let count n = if n < 2 then n else Right.count (n - 1) + Right.count (n - 2)
end

and Right : sig val count : int -> int end = struct
  let count n = if n < 2 then 1 else Left.count (n - 1) + Left.count (n - 2)
end

let () = print_int (Left.count 36)
