(* A read reaches into submodules, includes and packages, and runs only what it needs. *)
module type DEEP = sig val depth : int end

let depth_of (module Deep : DEEP) = Deep.depth

module rec Reader : sig val sum : int end = struct
  let packed = (module Store.Inner : DEEP)
  let () = print_endline "packed"
  let sum = let included = Store.included in let left = Store.left in included + left + depth_of packed
end

and Store : sig
  module Inner : DEEP
  val included : int
  val left : int
  val right : int
end = struct
  let () = print_endline "store"
  module Inner = struct let depth = print_endline "depth"; 100 end
  include struct let included = print_endline "included"; 20 end
  let left, right = print_endline "pair"; (3, 4)
  let () = Printf.printf "%d\n" (Reader.sum + right)
end
