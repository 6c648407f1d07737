let decided = ref []
let () = decided := [ 1 ]
let undecided = ref [] (* error *)
