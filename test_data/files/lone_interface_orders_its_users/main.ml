(* A file runs after those whose types it names, even through an interface alone. *)
let () = ignore (A_user.none : Second.t option)
