type t = T
let absurd : (B.t, t) Type.eq -> 'a = function _ -> . (* error *)
