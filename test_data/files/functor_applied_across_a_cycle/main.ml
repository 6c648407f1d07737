let root = Node.{ name = "root"; next = Nodes.of_list [ leaf "b"; leaf "a"; leaf "b" ] }
let () = Nodes.iter (fun node -> print_endline node.name) root.next
