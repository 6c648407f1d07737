module Local = struct module B = struct let x = "local" end end
open Local
let () = print_endline B.x
let x = 1
