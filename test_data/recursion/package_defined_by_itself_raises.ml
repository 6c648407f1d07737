module type S = sig type t val proof : (t, int) Type.eq val other : (t, string) Type.eq end
module rec M : S = (val (module M : S))

let cast : type a b c. (a, b) Type.eq -> (a, c) Type.eq -> b -> c = fun Equal Equal x -> x
let () = print_endline (cast M.proof M.other 1)
