let a = Util.direct (* error *)
let b = Utils.helper 1 (* error *)
let c = direct (* error *)
