(* Once `T` has a type `t`, the constraint says that `V.t` is `First.t`. *)
module Choose (Y : sig
  module type T
  module First : T
  module Second : T
end) =
struct
  module type FIRST = sig module V : Y.T end with module V = Y.First

  module Honest : FIRST = struct module V = Y.First end
  module Copy : module type of struct include Y end = Y
  module Liar : FIRST = struct module V = Y.Second end
  module Swapped : module type of struct include Y end = struct
    module type T = Y.T
    module First = Y.Second
    module Second = Y.First
  end
end
