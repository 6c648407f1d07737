module type S = sig type t end

include (val (module Int : S))

let () = print_endline "definer"
