module type T = sig type t val x : t end
module Ints = struct type t = int let x = 1 end
module Texts = struct type t = string let x = "" end
module rec F = functor (X : T) -> struct
  let get deep = if deep then let module M = F (Ints) in M.get false else X.x (* error *)
end
module rec G = functor (X : T) -> struct
  let get deep = if deep then Applied.get false else X.x (* error *)
end
and Applied = G (Ints)
