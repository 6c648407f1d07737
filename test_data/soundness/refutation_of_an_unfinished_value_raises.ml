(* A value that `let rec` has only allocated is no proof that an empty type has one. *)
type empty = |
type wrapper = Wrap of empty

let unfinished () =
  let rec wrapper : wrapper = Wrap (match wrapper with _ -> .) in
  ignore wrapper

let finished : wrapper option -> string = function None -> "none" | Some _ -> .

let () =
  print_endline (finished None);
  try unfinished () with Match_failure _ -> print_endline "unmatched"
