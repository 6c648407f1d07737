(* `Item` would have to hold both a `Secret.t` and a string. They agree only in the case that first
   reads the cell, and the cell outlives that case. *)
type (_, _) eq = Refl : ('a, 'a) eq
module Secret : sig type t val item : t end = struct type t = int let item = 1 end

module Scope : sig end = struct
  module Inbox (X : sig type t end) = struct
    let cell = ref []
    let print () = match List.hd !cell with `Item text -> print_endline text | `Code _ -> ()
    let skip () = match List.hd !cell with `Item (_ : Secret.t) | `Code (_ : X.t) -> ()
  end

  module Numbers = Inbox (Int)
  let peek (proof : (Secret.t, string) eq) = match proof with Refl -> ignore Numbers.cell
  let two_types () = Numbers.cell := [ `Item Secret.item ] (* error *)
  let one_type () = Numbers.cell := [ `Code 1 ]
end
