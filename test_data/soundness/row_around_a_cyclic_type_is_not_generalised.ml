(* A cell has one row, however deep in an expression the cyclic type in it was first used. *)
module Make (Unused : sig end) = struct
  type 'a chain = [ `End | `Link of 'self | `Item of 'a ] as 'self
  type numbers = int chain
end

module Chain = Make (Int)
let _ = let _outer = let _inner = (`End : Chain.numbers) in () in ()

let two_types : [> Chain.numbers ] ref -> unit = fun lent ->
  let cell = lent in
  cell := `Other 1;
  match !cell with `Other text -> print_endline text | _ -> () (* error *)

let one_type : [> Chain.numbers ] ref -> unit = fun lent ->
  let cell = lent in
  cell := `Other 1;
  match !cell with `Other number -> print_int number | _ -> ()
