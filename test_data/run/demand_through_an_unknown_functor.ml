(* A read reaches into the body of a functor that is only known at run time. *)
module type SIZES = sig val total : int val part : int val scale : int -> int end
module type OPEN = functor (_ : SIZES) -> SIZES

module Sizes (Self : SIZES) = struct
  let () = print_endline "start"
  let saved = [ Self.scale ]
  let total = 3 * Self.part
  let () = print_endline "middle"
  let scale = print_endline "scale"; fun n -> n * total
  let part = print_endline "part"; 10
  let () = Printf.printf "%d\n" (List.hd saved 2)
end

let close (module Open : OPEN) =
  let module Tie = struct module rec Self : SIZES = Open (Self) end in
  Tie.Self.total

let () = Printf.printf "%d\n" (close (module Sizes))
