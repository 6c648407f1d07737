let fill () = A.cell := [ "one" ] (* error *)
