(* The constraint takes the phantom's argument out and puts it in a cell, so no type built on it may
   treat that argument as unused. *)
type 'a phantom = Phantom
type +'a cell = { mutable items : 'b list } constraint 'a = 'b phantom ref

type 'b boxed = Boxed of 'b phantom ref cell
let coerced (box : int boxed) = (box :> string boxed) (* error *)
let unchanged (box : int boxed) = (box :> int boxed)
let only_a_phantom (phantom : int phantom) = (phantom :> string phantom)

type 'b named = 'b phantom ref cell

module Scope : sig end = struct
  let cell : _ named = { items = [] }
  let () = cell.items <- [ 1 ]
  let as_text () : string = List.hd cell.items (* error *)
  let as_number () : int = List.hd cell.items
end
