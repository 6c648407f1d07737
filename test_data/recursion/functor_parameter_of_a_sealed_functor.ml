(* The signature allows only [int]; the body's knowledge of other applications must not leak. *)
module type T = sig type t end
module rec M : sig
  module F : functor (X : sig type t = int end) -> T
  val get : F(Int).t -> int
  val wrong : F(Int).t -> string
end = struct (* error *)
  module F (X : T) = X
  let get (x : int) = x
  let wrong (x : int) = x
end
