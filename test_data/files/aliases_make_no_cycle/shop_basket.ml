open Shop

let () = Printf.printf "basket sees %d\n" (Stock.count ())
let total = Inner.Till.sum [ 1; 2 ]
