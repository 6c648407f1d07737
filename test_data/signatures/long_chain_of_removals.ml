(* Past a dozen links, a component is found first and renamed afterwards. *)
module type S0 = sig
  type t0
  type t1
  type t2
  type t3
  type t4
  type t5
  type t6
  type t7
  type t8
  type t9
  type t10
  type t11
  type t12
  type t13
  type t14
  type t15
  type kept = t0 * t15
  type open_ended
  type cases = Early of t1 | Late of t14
  type gone = Gone
  val convert : t2 -> t13 -> open_ended
  module Inner : sig val last : t15 end
end

type gone = Gone

module type S1 = S0 with type gone := gone
module type S2 = S1 with type t0 := int
module type S3 = S2 with type t1 := string
module type S4 = S3 with type t2 := bool
module type S5 = S4 with type t3 := char
module type S6 = S5 with type t4 := int
module type S7 = S6 with type t5 := string
module type S8 = S7 with type t6 := bool
module type S9 = S8 with type t7 := char and type open_ended = float
module type S10 = S9 with type t8 := int
module type S11 = S10 with type t9 := string
module type S12 = S11 with type t10 := bool
module type S13 = S12 with type t11 := char
module type S14 = S13 with type t12 := int
module type S15 = S14 with type t13 := string
module type S16 = S15 with type t14 := bool
module type S17 = S16 with type t15 := char
module type FORK = S16 with type t15 := unit

module Use (X : S17) (Y : FORK) = struct
  let pair : X.kept = (1, 'c')
  let other : Y.kept = (1, ())
  let cases = [ X.Early "early"; X.Late true ]
  let result : float = X.convert true "text"
  let last : char = X.Inner.last
end
