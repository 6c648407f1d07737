module type Named = sig val name : string end

let greet ?who:((module Who : Named) = (module struct let name = "world" end)) () = Who.name
let () = print_endline (greet ())
