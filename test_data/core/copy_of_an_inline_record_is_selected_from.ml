type shape = Box of { width : int; mutable height : int }

exception Moved of { x : int; y : int }

let height (Box box) = { box with width = 0 }.height
let leave_alone (Box box) = { box with width = 0 }.height <- 0
let column = function Moved place -> { place with x = 0 }.y | _ -> 0
let box = Box { width = 1; height = 2 }
let () = leave_alone box
let () = Printf.printf "%d %d\n" (height box) (column (Moved { x = 3; y = 4 }))
