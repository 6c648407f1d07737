module type S = sig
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
  type gone = Gone
  val first : t0
end

type gone = Gone

module type T = S with type gone := gone
  and type t0 := int
  and type t1 := int
  and type t2 := int
  and type t3 := int
  and type t4 := int
  and type t5 := int
  and type t6 := int
  and type t7 := int
  and type t8 := int
  and type t9 := int
  and type t10 := int
  and type t11 := int
  and type t12 := int
  and type t13 := int
  and type t14 := int
  and type t15 := int

module Use (X : T) = struct
  type removed = X.t7
  let constructor = X.Gone
  let wrong : string = X.first
end
