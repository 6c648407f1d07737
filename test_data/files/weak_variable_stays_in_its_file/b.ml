let () = A.cell := [ 1 ]
