include Slot.Take ()

let () = print_endline "opened"
