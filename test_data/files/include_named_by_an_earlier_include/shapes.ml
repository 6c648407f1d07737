include struct module type SHAPE = sig type t end end
module Same (X : SHAPE) = X
module Dot : SHAPE = struct type t = unit end
include struct include Same (Dot) end
