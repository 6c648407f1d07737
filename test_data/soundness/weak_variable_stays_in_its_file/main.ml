(* Each importer would solve a weak variable anew, so no alias may lead to one. *)
let () = Queue.add 1 Behind_an_alias.Shown.queue
let () = print_string (Queue.pop Behind_an_alias.Shown.queue)
let () = print_int (Queue.pop Decided.Shown.queue)
