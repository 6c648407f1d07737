type 'a t = 'a Third.t (* error *)
