let rec left n = if n < 2 then n else right (n - 1) + right (n - 2)
and right n = if n < 2 then 1 else left (n - 1) + left (n - 2)

let () = print_int (left 36)
