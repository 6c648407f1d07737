let () = print_endline !All.Late.state
