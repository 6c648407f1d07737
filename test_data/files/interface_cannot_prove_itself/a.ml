type t = int
let proof : (A.t, B.t) Type.eq = Equal (* error *)
