module S = Shop

let () = Printf.printf "till sees %d\n" (S.Stock.count ())
let sum = List.fold_left ( + ) 0
