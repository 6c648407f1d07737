type t = T
val absurd : (B.t, t) Type.eq -> 'a
