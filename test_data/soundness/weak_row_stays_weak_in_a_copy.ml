(* An application has one cell, so its row is never generalised, though the row mentions the parameter. *)
module Scope : sig end = struct
  module Inbox (Unused : sig end) (Item : sig type t end) = struct
    let cell = ref []
    let one () = match List.hd !cell with `Item (_ : Item.t) | `Code (_ : int) | `Text (_ : string) -> ()
    let other () = match List.hd !cell with `Item (_ : unit) | `Code (_ : int) | `Text (_ : string) -> ()
  end

  module Numbers = Inbox (Int) (Int)
  let cell = Numbers.cell
  let two_types () = cell := [ `Code 1 ]; (!cell : [ `Text of string ] list) (* error *)
  let one_type () = cell := List.rev !cell
end
