type 'a t = { mutable items : 'a list; mutable depth : int }

exception Empty

let create () = { items = []; depth = 0 }
let length stack = stack.depth
let is_empty stack = stack.depth = 0
let clear stack = stack.items <- []; stack.depth <- 0
let copy { items; depth } = { items; depth }
let push item stack = stack.items <- item :: stack.items; stack.depth <- stack.depth + 1
let top stack = match stack.items with item :: _ -> item | [] -> raise Empty

let pop stack =
  match stack.items with
  | [] -> raise Empty
  | item :: below -> stack.items <- below; stack.depth <- stack.depth - 1; item

let top_opt stack = if stack.depth = 0 then None else Some (top stack)
let pop_opt stack = if stack.depth = 0 then None else Some (pop stack)
let drop stack = ignore (pop stack)
let iter f stack = List.iter f stack.items
let fold f first stack = List.fold_left f first stack.items
let to_seq stack = List.to_seq stack.items

let rec add_seq stack seq =
  match seq () with Seq.Nil -> () | Seq.Cons (item, rest) -> push item stack; add_seq stack rest

let of_seq seq = let stack = create () in add_seq stack seq; stack
