(* A row that holds a local type is quantified with it, so the caller chooses its other tags. *)
let gives_another : type a. a -> [> `Item of a ] = fun _ -> `Code 1 (* error *)
let gives_its_own : type a. a -> [> `Item of a ] = fun item -> `Item item

let takes_another : type a. [> `Item of a ] -> string = function `Text text -> text | _ -> "" (* error *)
let takes_its_own : type a. [> `Item of a ] -> a option = function `Item item -> Some item | _ -> None
