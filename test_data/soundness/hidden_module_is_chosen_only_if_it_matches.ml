module Box (X : sig type t end) = struct type t = Box of X.t end

module Wrap (X : sig type t end) = struct
  open struct module Content = struct type t = X.t end end
  type t = Box(Content).t
end

module Numbers = Wrap (Int)
module Texts = Wrap (String)
module Same : module type of Numbers = Numbers
module Cast : module type of Numbers = Texts (* error *)
