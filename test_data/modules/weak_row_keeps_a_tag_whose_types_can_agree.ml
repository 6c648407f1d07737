(* The two matches give `Item` both `X.t` and a variable. They can be made equal, so the tag stays. *)
module Scope : sig end = struct
  module Inbox (X : sig type t end) = struct
    let cell = ref []
    let has_item () = match List.hd !cell with `Item (_ : X.t) -> true | `Empty -> false
    let is_empty () = match List.hd !cell with `Item _ -> false | `Empty -> true
  end

  module Numbers = Inbox (Int)
  let () = Numbers.cell := [ `Item 1; `Empty; `Item 2 ]
  let total = List.fold_left (fun sum -> function `Item item -> sum + item | `Empty -> sum) 0 !Numbers.cell
  let () = Printf.printf "%d %b %b\n" total (Numbers.has_item ()) (Numbers.is_empty ())
end
