let twice f x = f (f x)
let lookup name = Option.is_some (Lib.Commands.find name)
let () = Printf.printf "%b\n" (lookup "twice") (* warning *)
let known = Hashtbl.length Commands.table (* warning *)

(* None of these can tell. *)
let later = [ (fun () -> lookup "twice"); (fun () -> known > 0) ]
let () = print_endline Commands.title
let kept = ref Commands.find
