(* That one module matches a private row says nothing of another module with the same signature. *)
module type Reply = sig type t = private [> `Code of int ] val reply : t end
type 'a third = 'c constraint 'a = 'b * 'b * 'c

module Extend (Base : Reply) = struct
  type base = Base.t
  type t = [ `Code of (Base.t * base * int) third | `Text of string ]
  let reply : t = `Text "extended"
end

module Accept (_ : Reply) = struct end

module Client (Unknown : Reply) = struct
  module Known = Extend (Unknown)
  module Matched = Accept (Known)
  let unknown () = (Unknown.reply :> Known.t) (* error *)
  let known () = (Known.reply :> [ `Code of int | `Text of string | `Done ])
end
