let title = String.capitalize_ascii "commands"
let table : (string, int -> int) Hashtbl.t = Hashtbl.create 8
let find name = Hashtbl.find_opt table name
let () = Hashtbl.add table "twice" (App.twice succ)
