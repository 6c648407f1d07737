type 'a t = T of 'a B.t (* error *)
