module type ITEM = sig type t end

module Shapes : sig
  module Ints : sig val count : [ `One of int | `None ] list -> int end
  module Make (I : ITEM) : sig val count : [ `One of I.t | `None ] list -> int end
end = struct
  module Make (I : ITEM) = struct
    let weigh = function `One (_ : I.t) -> 1 | `None -> 0
    let count = List.fold_left (fun sum item -> sum + weigh item) 0
  end

  module Ints = Make (Int)
end
