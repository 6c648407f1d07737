module type T = sig type t end
module rec Lib : sig
  module F : functor (X : T) -> T
  module type S = rec (Y) sig type t = Lib.F(Y).t val x : t val f : t -> unit end
  val pick : unit -> (module S)
end = struct
  module F (X : T) = struct type t = X.t end
  module type S = Lib.S
  let n = ref 0
  let pick () : (module Lib.S) = incr n; if !n = 1 then (module struct type t = int let x = 1 let f = print_int end) else (module struct type t = string let x = "a" let f = print_string end)
end
module H (P : sig end) = (val Lib.pick ())
module E = struct end module A = H (E) module B = H (E) let () = B.f A.x
