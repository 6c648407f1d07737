type line = string

let () = List.iter print_endline !Log.lines
