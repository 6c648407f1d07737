(* `'a` is one type throughout the unpacked expression, so no inner `let` makes the cell polymorphic. *)
module type Empty = sig end

module Unpacked = (val
  let _same (item : 'a) = item in
  let cell : 'a list ref = { contents = [] } in
  cell := [ 1 ];
  List.iter print_endline !cell; (* error *)
  List.iter print_int !cell;
  (module struct end : Empty))

let locally () =
  let module Unpacked = (val
    let _same (item : 'b) = item in
    let cell : 'b list ref = { contents = [] } in
    cell := [ 1 ];
    List.iter print_endline !cell; (* error *)
    List.iter print_int !cell;
    (module struct end : Empty))
  in
  ()
