type 'a t = 'a list Second.t (* error *)
