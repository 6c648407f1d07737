(* A copy of a parameter's part has only what the parameter declares, by whatever alias it is named. *)
module type Narrow = sig module Base : sig val n : int end module Inner : sig module Same = Base end end

module Wide = struct
  module Base = struct let n = 1 let extra = "wide" end
  module Inner = struct module Same = Base end
end

module Include (X : Narrow) = struct
  module Inner = X.Inner
  let extra = 0
  include Inner.Same
end

module Included = Include (Wide)
let wide : string = Included.extra (* error *)
let own : int = Included.extra + Included.n

module rec Constrain = functor (X : Narrow) -> struct
  module Inner = X.Inner
  module type S = sig module M : sig end end with module M = Inner.Same
  let package = (module struct module M = struct let n = 1 let extra = 2 end end : S)
end

module Constrained = Constrain (Wide)
module Unpacked = (val Constrained.package)
let packed : string = Unpacked.M.extra (* error *)
let declared : int = Unpacked.M.n

module type Twins =
  rec (Self) (sig module Left : sig val n : int end module Right : sig end end with module Right = Self.Left)

module Right (X : Twins) = struct module M = X.Right end
module Through (X : sig module Left : sig val n : int end module Right : sig val n : int end end) = Right (X)
module Twin = Through (struct module Left = Wide.Base module Right = struct let n = 1 let extra = 2 end end)
let borrowed : string = Twin.M.extra (* error *)
let shared : int = Twin.M.n
