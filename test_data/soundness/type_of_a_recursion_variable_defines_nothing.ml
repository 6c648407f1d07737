(* flags: --cycles all *)
(* The opened module only has the type of `Self`, so the `t` beside it is not the definition of its own. *)
module Knot = rec (Self : rec (Y) sig type t = Y.t val item : t end) struct
  type t = int
  let item = 1
  module Inner = struct
    open (struct type t = int let item = 1 end : module type of Self)
    let copy = item
    type t = string
  end
end

let as_text () : string = Knot.Inner.copy (* error *)
let as_itself () = [ Knot.Inner.copy; Knot.Inner.copy ]
