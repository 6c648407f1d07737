(* A module need not agree with the hidden abbreviations of a `module type of`. Its visible
   components must still have the types that those stand for, and a hidden datatype must be the same. *)
module Keep (X : sig type t val it : t end) = struct
  open struct type secret = X.t end
  let it : secret = X.it
end
module Number = Keep (struct type t = int let it = 1 end)
module Text = Keep (struct type t = string let it = "text" end)
module type Number = module type of Number

module Mended : Number = struct include Text let it = 2 end
let number : int = Mended.it
let text : string = Mended.it (* error *)
module Unmended : Number = Text (* error *)

module Wrap (X : sig type t val it : t end) = struct
  open struct type secret = Secret of X.t end
  let it = Secret X.it
  let reveal (Secret it) = it
end
module Wrapped_number = Wrap (struct type t = int let it = 1 end)
module Wrapped_text = Wrap (struct type t = string let it = "text" end)
module Halves : module type of Wrapped_number = struct
  include Wrapped_number
  let it = Wrapped_text.it (* error *)
end
