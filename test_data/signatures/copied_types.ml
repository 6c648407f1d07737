(* A type is named through the nearest module that copies it. *)
module Stack (X : sig type t end) = struct
  type t = Empty | Push of X.t * t
  type _ witness = Witness : t witness
  module Count = struct type n = Count of int let zero = Count 0 end
  let empty = Empty
end

let before : Stack(Int).t = Empty
module Ints = Stack (Int)
let after = (Ints.empty, Ints.Count.zero)
module Again = Stack (Int)

module Including (X : sig type t val start : t end) = struct
  include X
  include struct module Inner = struct type u = X.t type t = Inner end end
end

include Stack (String)

module Shadowing = struct
  type t = Other
  let outer = empty
end

let long_function ~(first_argument : Ints.t) ~(second_argument : string -> Ints.t) ~(third_argument : t) ~(last : t) =
  ignore (first_argument, second_argument, third_argument, last)
