module type T = sig type t val x : t end
module Ints (X : T) defines X = struct type t = int let x = 1 end
module Texts (_ : T) = struct type t = string let x = "" end
module Forwards (X : T) defines X = Ints (X)
module rec Fine : T = Forwards (Fine)
module rec Argument : T = Texts (Ints (Argument)) (* error *)
module rec Included : T = struct include Ints (Included) type t = string let x = "" end (* error *)
module rec Packed : T = (val if true then (module Ints (Packed) : T) else (module Texts (Fine) : T)) (* error *)
module rec Later : functor () -> T = functor () -> Ints (Fine) (* error *)
