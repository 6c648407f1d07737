(* An argument's other components neither appear in the result nor shadow anything there. *)
module type S = sig type t end

module Wrap (X : S) = struct
  let zero = "own"
  include X
  module Copy = X
  module type Same = module type of X
end

module Wrapped = Wrap (Int)
module Small : Wrapped.Same = struct type t = int end

let zero = Wrapped.zero
let[@warning "-unused-open"] () = print_endline Wrapped.Copy.(zero)
