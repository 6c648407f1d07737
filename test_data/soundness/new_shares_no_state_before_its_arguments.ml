(* [new stack] is generalised as a function. If naming it made the cell, as it does in OCaml 5.3, the
   two stacks would share that at two types. *)
class ['a] cell (_ : int) = let items = ref [] in fun () -> object
  method push (item : 'a) = items := item :: !items
  method items = !items
end

class ['a] stack = ['a] cell 1

let make = new stack
let () = (make ())#push 1
let () = print_endline ("[" ^ String.concat "; " (make ())#items ^ "]")
