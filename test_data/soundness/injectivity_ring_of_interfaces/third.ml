type 'a t = 'a First.t (* error *)
