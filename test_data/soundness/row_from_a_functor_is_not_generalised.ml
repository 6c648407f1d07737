(* A cell has one row, however deep in a functor the types of its tags were made. *)
module type Any = sig end

module Lender (A : Any) (B : Any) (C : Any) (D : Any) (E : Any) (F : Any) = struct
  let items = ref []
  let lend borrow : unit = borrow (ref (`Items !items))
  let () = items := [ 1 ]
end

module Numbers = Lender (Int) (Int) (Int) (Int) (Int) (Int)
let print_text = function `Other text -> print_string text | _ -> ()
let two_types () = Numbers.lend (fun lent -> let cell = lent in cell := `Other 1; print_text !cell) (* error *)
let one_type () = Numbers.lend (fun lent -> let cell = lent in cell := `Other "a"; print_text !cell)

module Scope : sig end = struct
  module Inbox (Unused : Any) (Item : sig type t end) = struct
    let cell = ref []
    let one () =
      match List.hd !cell with
      | `Item (_ : Item.t) | `Code (_ : int) | `Text (_ : string) -> ()
      | `Batch items -> ignore (List.length items)
    let other () =
      match List.hd !cell with `Item (_ : unit) | `Code (_ : int) | `Text (_ : string) | `Batch _ -> ()
  end

  module Numbers = Inbox (Int) (Int)
  let cell = Numbers.cell
  let two_types () = cell := [ `Code 1 ]; (List.hd !cell : [ `Text of string ]) (* error *)
  let one_type () = cell := [ `Code 1 ]
end
