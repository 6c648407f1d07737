let () = print_endline "never printed"; Domain.join (Domain.spawn ignore)
