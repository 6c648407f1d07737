let everyone () = Users.Id.(Map.singleton first "root")
let () = print_int (Users.count ())
