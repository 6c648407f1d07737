type _ box = Box : 'a -> 'a Outer.t box

let _ = Outer.wrap (Box 1)
let () = print_endline (Inner.describe ())
