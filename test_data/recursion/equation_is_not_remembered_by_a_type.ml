(* The first case demands [Late]'s types while it has an equation, which they must not keep. *)
module F (X : sig type t val proof : (t, int) Type.eq option val x : t end) = struct
  module rec Early = struct
    let f () : int = match X.proof with Some Equal -> fst Late.pair + Late.Alias.x | None -> 0
    let g () : int = fst Late.pair (* error *)
    let h () : int = Late.Alias.x (* error *)
  end
  and Late = struct
    type pair = X.t * X.t
    let pair : pair = (X.x, X.x)
    module Alias = (X <: sig type t val x : t end)
  end
end
