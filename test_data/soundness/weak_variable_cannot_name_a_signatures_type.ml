(* The constraint makes the cell hold `X.t`, which differs in each application. The signature's own
   name for that type would be the same in all. *)
module Make (X : sig type t end) = struct
  module rec Store = struct let cell = ref None end
  and Types = struct
    module type S = sig type item = X.t module M : sig val cell : item option ref end end with module M = Store
  end
end

module Numbers = Make (Int)
module Words = Make (String)
let across () = Words.Store.cell := !Numbers.Store.cell (* error *)
let within () = Numbers.Store.cell := Some 1; Words.Store.cell := Some "a"

module Make_removed (X : sig type t end) = struct
  module rec Store = struct let cell = ref None end
  and Types = struct
    module type S = sig type item = X.t module M : sig val cell : item option ref end end with module M := Store
  end
end

module Flags = Make_removed (Bool)
module Letters = Make_removed (Char)
let across () = Flags.Store.cell := !Letters.Store.cell (* error *)
let within () = Flags.Store.cell := Some true; Letters.Store.cell := Some 'a'
