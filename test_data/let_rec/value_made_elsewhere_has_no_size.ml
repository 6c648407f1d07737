[@@@warning "-a"]

type node = Node of { id : int }
module type S = sig val n : int end

let reused (Node old) =
  let rec node = let _ = [ node ] in Node old in (* error *)
  node

let copied (Node old) =
  let rec node = let _ = [ node ] in Node { id = old.id } in
  node

(* A recursive module reads the package that it is made of. *)
let rec package =
  let module M = struct module rec A : S = (val package : S) end in (* error *)
  (module struct let n = 1 end : S)
