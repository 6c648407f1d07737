(* An alias adds no depth, so every path through it has an end. *)
module rec Ring = struct
  module Next = Ring
  let size = 1
end

let () = print_int Ring.Next.Next.Next.size
