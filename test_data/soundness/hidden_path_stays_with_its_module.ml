(* Two applications of one functor have hidden components of the same name. A module that merely
   matches the type of one must not lend its own in their place. *)
module Keep (X : sig type t val it : t end) = struct
  open struct type secret = X.t end
  let it : secret = X.it
end
module Number = Keep (struct type t = int let it = 1 end)
module Text = Keep (struct type t = string let it = "text" end)
module Mixed = struct include Text let it = 1 end

module Read (Y : module type of Number) = struct let it = Y.it end
module Directly = Read (Mixed)
let directly : string = Directly.it (* error *)

module Relay (Z : sig val it : int end) = Read (Z)
module Relayed = Relay (Mixed)
let relayed : string = Relayed.it (* error *)

module Outer = struct module Inner = Keep (struct type t = int let it = 1 end) end
module Read_inner (Y : module type of Outer) = struct let it = Y.Inner.it end
module Relay_inner (Z : sig module Inner : sig val it : int end end) = Read_inner (Z)
module Deeper = Relay_inner (struct module Inner = Mixed end)
let deeper : string = Deeper.it (* error *)

module Honest = Read (Number)
let sum = Honest.it + Directly.it + Relayed.it + Deeper.it
