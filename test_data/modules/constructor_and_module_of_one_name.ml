module type S = sig exception E of string module E : sig val x : string end val e : string end
module M = struct exception E of string module E = struct let x = "module" end let e = "value" end
let show (module M : S) = try raise (M.E "exception") with M.E text -> String.concat " " [ text; M.E.x; M.e ]
let () = print_endline (show (List.hd [ (module M : S) ]))
