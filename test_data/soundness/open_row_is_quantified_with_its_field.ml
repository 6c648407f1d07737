(* An unnamed row that holds a field's variable belongs to the field, and is no existential of the
   constructor. So the field must take any further tags. *)
type reader = Reader : { read : 'a. 'a -> [> `Item of 'a ] -> 'a } -> reader

let only_item (`Item item) = item
let closed = Reader { read = (fun _ tagged -> only_item tagged) } (* error *)
let opened = Reader { read = (fun default -> function `Item item -> item | _ -> default) }

let across (Reader { read }) : string = read "a" (`Item 1) (* error *)
let within (Reader { read }) : string = read "a" (`Item "b")
