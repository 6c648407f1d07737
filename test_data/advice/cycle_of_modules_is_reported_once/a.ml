module M = B.N (* error *)
