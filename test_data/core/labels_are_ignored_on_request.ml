(* flags: --no-labels *)
module Labelled : sig
  val map : f:('a -> 'b) -> 'a list -> 'b list
  val pad : ?width:int -> text:string -> string
end = struct
  let map = List.map
  let pad ?(width = 2) text = String.make width '.' ^ text
end

let twice = Labelled.map (fun x -> 2 * x)
let shown = Labelled.map ~f:string_of_int (twice [ 1; 2 ])
let () = print_endline (String.concat " " (List.map Labelled.pad shown))
let () = print_endline (Labelled.pad ~width:1 "a" ^ Labelled.pad ?width:None ~text:"b")
