let countdown n = if n = 0 then [] else n :: Main.countdown (n - 1)
let () = Printf.printf "%d\n" (List.sum (List.rev (countdown 3)))
