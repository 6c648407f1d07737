(* Each file runs after those whose values it names, by whatever way. *)
let () = Printf.printf "total %d\n" Shop.Basket.total
