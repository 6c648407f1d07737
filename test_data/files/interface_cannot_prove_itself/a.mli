type t
val proof : (t, B.t) Type.eq
