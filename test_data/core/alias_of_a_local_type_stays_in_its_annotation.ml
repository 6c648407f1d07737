type ('below, 'value) frame = Frame of 'below * 'value

let rec shift : type below. ((below, int) frame as 'stack) -> ('stack -> string) -> string =
 fun stack finish -> reduce (Frame (stack, "top")) (fun (Frame (stack, _)) -> finish stack)

and reduce : type below. ((below, string) frame as 'stack) -> ('stack -> string) -> string =
 fun (Frame (_, text) as stack) finish -> text ^ finish stack

let rec depth : 'a. ([ `Leaf of 'a | `Node of 'tree ] as 'tree) -> int = function
  | `Leaf _ -> 0
  | `Node below -> 1 + depth below

let rec last : type a. ([ `Leaf of a | `Node of 'tree ] as 'tree) -> a = function
  | `Leaf value -> value
  | `Node below -> last below

type doubler = { double : 'a. ('a list as 'items) -> 'items }

let first (type a) (items : a list as 'items) (count : 'items) = List.nth items count
let { double } = { double = (fun items -> items @ items) }
let () = print_endline (shift (Frame ((), 4)) (fun (Frame (_, n)) -> string_of_int n))
let () = Printf.printf "%d %s\n" (depth (`Node (`Leaf ()))) (last (`Node (`Leaf (first (double [ "a" ]) 1))))
