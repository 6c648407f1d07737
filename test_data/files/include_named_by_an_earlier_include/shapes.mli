module type SHAPE = sig type t end
