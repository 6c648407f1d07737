type t = B.t list
let size items = List.fold_left (fun sum b -> sum + List.length (B.inner b)) 0 items
