type t = B.t list (* error *)
