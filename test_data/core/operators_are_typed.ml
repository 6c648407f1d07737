let ( let* ) = Option.bind
let ( .%{} ) = List.nth
let wrong_operand = let* x = [ 1 ] in Some x (* error *)
let wrong_body = let* x = Some 1 in x (* error *)
let not_generalised = let* f = Some Fun.id in Some (f 1, f "") (* error *)
let undefined = let+ x = Some 1 in x (* error *)
let wrong_index = [ 1 ].%{"first"} (* error *)
let only_handlers f = match f () with exception Exit -> 0 (* error *)
let nested_handler f = match f () with Some (exception Exit) -> 0 | _ -> 1 (* error *)
let no_else = if true then 1 (* error *)
let float_bounds = for _ = 0. to 1 do () done (* error *)
let too_large = 4611686018427387905 (* error *)
