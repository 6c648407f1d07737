(* A lookup skips the links of a chain, and must find what a walk along it would. *)
module type S0 = sig
  type t
  type shape = Dot of t | Line of t * t
  module Inner : sig type u = t list val empty : u end
  val zero : t
  val pick : int
end

module type S1 = sig include S0 type v val wrap : t -> v end
module type S2 = sig include S1 val pick : string end
module type S3 = sig val pick : bool include S2 val first : Inner.u -> shape end
module type S4 = sig include S3 val unwrap : v -> t end
module type Fork = sig include S2 val other : v end

module M0 = struct
  type t = int
  type shape = Dot of t | Line of t * t
  module Inner = struct type u = t list let empty = [] end
  let zero = 0
  let pick = 1
end

module M1 = struct include M0 type v = V of t let wrap t = V t end
module M2 = struct include M1 let pick = "two" end
module Alias = M2
module M3 = struct let pick = true let _ = pick include Alias let first _ = Dot 7 end
module M4 = struct include M3 let unwrap (V t) = t end
module Side = struct include M2 let other = wrap 3 end

module Use (X : S4) (Y : Fork with type t = X.t) = struct
  let round : X.t = X.unwrap (X.wrap Y.zero)
  let point = match X.first (X.zero :: X.Inner.empty) with X.Dot t | X.Line (t, _) -> t
  let picks = X.pick ^ Y.pick
end

module Used = Use (M4) (Side)

let () = Printf.printf "%d %d %s %d\n" Used.round Used.point Used.picks (M4.unwrap Side.other)
