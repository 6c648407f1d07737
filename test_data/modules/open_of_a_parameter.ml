module Wide = struct let x = 1 let y = 2 let ( + ) = ( - ) type t = A | B end
type u = B | A
module F (X : sig val y : int end) = struct
  let x = 10
  open X
  let sum = x + y + X.(x + y)
  let tag = match (A : u) with A -> "A" | B -> "B"
end
module M = F (Wide)

let () = Printf.printf "%d %s\n" M.sum M.tag
