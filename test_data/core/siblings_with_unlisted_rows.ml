(* Each quantifies an `'a` of its own. *)
let f : 'a. 'a -> [> `A of 'a] = fun (x : 'a) -> `A x and g : 'a. 'a -> [> `A of 'a] = fun (x : 'a) -> `A x
