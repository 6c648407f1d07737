(* A constraint takes the phantom's argument out and keeps it in a cell, so that argument stays weak. *)
type 'a tag = Tag
type +'a stack = { mutable items : 'item list } constraint 'a = 'item tag ref

let push_and_read () =
  let stack = { items = [] } in
  stack.items <- [ 1 ];
  List.iter print_endline stack.items; (* error *)
  List.iter print_int stack.items
