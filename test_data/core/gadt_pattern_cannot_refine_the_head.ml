type _ rep = Int : int rep

module Hidden : sig type t val one : t end = struct type t = string let one = "1" end

let abstract (x : Hidden.t) = match x with Int -> 0 (* error *)
let local (type a) (x : a) = match x with Int -> 0 (* error *)
let unknown x = match x with Int -> 0
