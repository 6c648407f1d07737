let cell = ref []
let () = cell := [ 1 ]
let fill () = B.fill ()
