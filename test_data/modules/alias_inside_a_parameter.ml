(* A parameter's signature may have an alias of one of its own components. *)
module Sum (X : sig module Base : sig val n : int end module Same = Base end) = struct
  let total = X.Base.n + X.Same.n
end

module Nested (X : sig module Base : sig val n : int end module Inner : sig module Same = Base end end) = struct
  let n = X.Inner.Same.n
end

module Argument = struct
  module Base = struct let n = 21 end
  module Same = Base
  module Inner = struct module Same = Base end
end

module Doubled = Sum (Argument)
module Single = Nested (Argument)
let () = Printf.printf "%d %d\n" Doubled.total Single.n
