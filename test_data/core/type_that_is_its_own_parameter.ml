(* The constraint mentions the type itself. It has one solution, which is regular. *)
type 'self nat = [ `Zero | `Next of 'self nat nat ] as 'self

let rec count : 'self nat -> int = function `Zero -> 0 | `Next rest -> 1 + count rest
let () = Printf.printf "%d\n" (count `Zero)
