let x = 1
let y = x + 1
let z () = B.x
