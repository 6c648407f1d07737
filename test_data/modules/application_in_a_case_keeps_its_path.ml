(* `Item` fits `Make` without the case's equation, so the application is the same as outside. *)
type _ kind = Number : int kind | Text : string kind

module Count (Make : functor (X : Set.OrderedType) -> Set.S with type elt = X.t) = struct
  let distinct (type a) (kind : a kind) (items : a list) =
    let module Item = struct type t = a let compare (left : a) right = compare left right end in
    let module Outer = Make (Item) in
    match kind with
    | Number ->
      let module Inner = Make (Item) in
      let set : Make(Item).t = Inner.of_list items in
      Outer.cardinal set
    | Text -> List.length items
end

module Counter = Count (Set.Make)
let () = Printf.printf "%d\n" (Counter.distinct Number [ 1; 2; 1 ])
